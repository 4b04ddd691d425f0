/** Inputs that one click puts in place of the user's, and the view that shows their result. */
import type { Action, Pane } from "./pane-context";
import { DEFAULT_STATE, PAPER_TRADE, type PaneState } from "./state/state";
import { retyped } from "./state/trade-kinds";
import type { ViewName } from "./view-names";

export interface Preset {
  title: string;
  note: string;
  view: ViewName;
  inputs: Partial<PaneState>;
}

export function tryPreset({ replace, open }: Pane, { title, view, inputs }: Preset): Action {
  return async () => {
    const undo = replace(inputs);
    open(view, { run: true });
    return { severity: "success", text: `Loaded the example “${title}”.`, undo };
  };
}

const { method, portfolio } = DEFAULT_STATE;

export const STARTERS: Preset[] = [
  {
    title: "An option",
    note: "A two-year call, with no collateral.",
    view: "Price",
    inputs: { trade: PAPER_TRADE, method },
  },
  {
    title: "A swap",
    note: "A ten-year swap that pays 3% on 10 million.",
    view: "Price",
    inputs: { trade: { ...PAPER_TRADE, ...retyped(PAPER_TRADE, "payer swap") }, method },
  },
  {
    title: "A portfolio",
    note: "Swaps, FX and options with five counterparties.",
    view: "Portfolio",
    inputs: { portfolio },
  },
];

const PAPER = { trade: { ...PAPER_TRADE, sX: "1.2%" }, method };

function study(name: string): Pick<Preset, "view" | "inputs"> {
  const convergence = { ...DEFAULT_STATE.convergence, study: name };
  return { view: "Convergence", inputs: { ...PAPER, convergence } };
}

/** Those of Baustian, Fencl, Pospíšil and Švígler (2021), each on the paper's call. */
export const EXPERIMENTS: Preset[] = [
  {
    title: "The solution surface",
    note: "The total adjustment and its contours, for log spots from −4 to 8.",
    view: "Surface",
    inputs: {
      ...PAPER,
      surface: {
        component: "total",
        minSpot: Math.exp(-4).toPrecision(8),
        maxSpot: Math.exp(8).toPrecision(8),
      },
    },
  },
  {
    title: "Grid refinement",
    note: "Finite-difference error against the spacing dx and the time step dt.",
    ...study("paper-grid"),
  },
  {
    title: "Domain size",
    note: "Error against the upper edge xMax, at today's spot and at the edge.",
    ...study("paper-domain"),
  },
  {
    title: "Monte Carlo error",
    note: "From 1,000 to 100,000 paths, with 95% intervals.",
    ...study("paper-paths"),
  },
  {
    title: "Delayed collateral",
    note: "The paper's ten-day delay, minus a two-way CSA with none.",
    view: "Surface",
    inputs: {
      ...PAPER,
      trade: { ...PAPER_TRADE, csa: "delayed-drift", sX: "2%" },
      surface: { component: "total", minus: "two-way" },
    },
  },
];
