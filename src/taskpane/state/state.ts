/** Inputs exactly as they were typed, by argument name or option key. */
export type Fields = Readonly<Record<string, string>>;

/** Everything that the pane remembers. Results are never kept: they are computed again. */
export interface PaneState {
  /** The trade, credit, collateral and funding of every view but Netting and Portfolio. */
  trade: Fields;
  /** The method and its numerical settings. */
  method: Fields;
  price: Fields;
  convergence: Fields;
  surface: Fields;
  risk: Fields;
  netting: Fields;
  portfolio: Fields;
  formula: Fields;
}

export type StateSection = keyof PaneState;

const PAPER_CREDIT: Fields = {
  r: "3%",
  lambdaCForm: "flat",
  lambdaC: "5%",
  RC: "40%",
  lambdaBForm: "flat",
  lambdaB: "2%",
  RB: "40%",
  csa: "none",
};

export const PAPER_TRADE: Fields = {
  type: "call",
  quantity: "1",
  S: "12",
  K: "15",
  T: "2",
  sigma: "25%",
  ...PAPER_CREDIT,
};

export const DEFAULT_STATE: PaneState = {
  trade: PAPER_TRADE,
  method: { method: "auto" },
  price: { function: "CVA" },
  convergence: { study: "refine", method: "fd" },
  surface: { component: "total" },
  risk: {},
  netting: { ...PAPER_CREDIT, source: "corporate", method: "auto" },
  portfolio: { source: "example", r: "3%", lambdaBForm: "flat", lambdaB: "1%", RB: "40%" },
  formula: { text: "=XVA.CVA(12, 15, 2, 25%, 3%, 5%, 40%, 2%, 40%)" },
};

/** What was typed, without the spaces around it. */
export function typed(fields: Fields, key: string): string {
  return (fields[key] ?? "").trim();
}

/** One of the pane's own choices, or the first of them when the stored one is unknown. */
export function chosen<Choice extends string>(
  choices: readonly Choice[],
  value: string | undefined,
): Choice {
  return choices.find((choice) => choice === value) ?? choices[0];
}
