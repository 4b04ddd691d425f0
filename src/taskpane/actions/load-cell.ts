import { argumentNames } from "../../cells/signatures";
import { COMPONENTS } from "../../cells/values/names";
import type { Figures } from "../../engine/adjustments/adjustments";

import { isCellAddress, joinAddress, splitAddress } from "../formulas/address";
import { callToLoad, guardLocalNames, loadCall, type Loaded } from "../formulas/load";
import type { Notice, Pane } from "../pane-context";
import type { Fields, PaneState } from "../state/state";
import { asPassed } from "../workbook/host";
import { evaluators } from "../workbook/look-up";
import { activeFormula, type FormulaCell } from "../workbook/selection";
import { callInPane } from "./read-field";

/** What the loaded cell shows, to be held against what the pane makes of its inputs. */
export interface Witness {
  trade: Fields;
  method: Fields;
  cell: string;
  figure: keyof Figures;
  value: number;
}

export async function loadCell(pane: Pane, onWitness: (witness: Witness) => void): Promise<Notice> {
  const cell = await activeFormula();
  const call = cell && callToLoad(cell.formula);
  if (!cell || !call) {
    return {
      severity: "warning",
      text: "Select a cell with a formula such as =XVA.CVA(…), then try again.",
    };
  }
  if (call.name === "PORTFOLIO") {
    pane.open("Portfolio");
    const text = "A portfolio is not loaded from its formula. Pick its ranges here.";
    return { severity: "warning", text };
  }
  const evaluate = guardLocalNames(cell.formula, evaluators(callInPane)(cell));
  const loaded = await loadCall(call, evaluate, asPassed);
  const { terms, settings, complaint, zeroed } = loaded;
  const isSet = call.name.startsWith("NET_");
  const credit = "RC" in terms ? {} : creditOf(isSet ? pane.state.netting : pane.state.trade);
  const sections: Partial<PaneState> = isSet
    ? { netting: { ...credit, ...terms, ...settings, ...tablesOf(loaded, cell) } }
    : { trade: { ...credit, ...terms }, method: settings };
  const undo = pane.replace(sections);
  if (isSet) pane.open("Netting");

  const figure = COMPONENTS.names.find((name) => name.toUpperCase() === call.name);
  const alone = call.start === 1 && call.end === cell.formula.length;
  if (figure && alone && sections.trade && typeof cell.value === "number") {
    onWitness({
      trade: sections.trade,
      method: settings,
      cell: cell.cell,
      figure,
      value: cell.value,
    });
  }
  const warnings = [
    zeroed.length > 0 &&
      `This Excel passes a blank cell as 0, and does so for ${zeroed.join(", ")}.`,
    complaint && `The cell refuses these inputs: ${complaint}`,
  ].filter(Boolean);
  const text = [`Loaded XVA.${call.name} from ${cell.cell}.`, ...warnings].join(" ");
  return { severity: warnings.length > 0 ? "warning" : "success", text, undo };
}

/** Kept when the loaded function has no credit of its own. */
function creditOf(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => /^(lambda|R)[BC]/.test(key)));
}

/** A set's tables stay ranges if the formula gives them as ranges, and are otherwise copied. */
function tablesOf({ call, terms }: Loaded, cell: FormulaCell): Fields {
  const range = (name: "trades" | "market" | "correlation"): string | undefined => {
    const { node, source } = call.args[argumentNames(call.name).indexOf(name)] ?? {};
    if (source === undefined || !["reference", "name"].includes(node.kind)) return undefined;
    const { sheet = cell.sheet, local } = splitAddress(source);
    if (isCellAddress(local)) return joinAddress(sheet, local);
    return /^[^[]*(\[#All\])?$/i.test(local) ? source : undefined;
  };
  const [tradesRange, marketRange] = [range("trades"), range("market")];
  const isMatrix = /[\t\n]/.test(terms.correlation);
  const correlationRange = isMatrix ? range("correlation") : terms.correlation;
  return tradesRange && marketRange && correlationRange !== undefined
    ? {
        source: "ranges",
        tradesRange,
        marketRange,
        correlationRange,
        trades: "",
        market: "",
        correlation: "",
      }
    : { source: "pasted" };
}
