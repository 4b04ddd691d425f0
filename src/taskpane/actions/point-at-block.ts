/** What the Method view's two buttons do. */
import { messageOf, plural } from "../format";
import { guardLocalNames } from "../formulas/load";
import { callsToRepoint, METHOD_NAME, OPTIONS_NAME, repoint } from "../formulas/repoint";
import type { Notice } from "../pane-context";
import { evaluators } from "../workbook/look-up";
import { changeFormulas, selectedFormulas, type FormulaChange } from "../workbook/selection";
import type { Ask } from "../workbook/session";
import { ensureBlock, writeBlock, type BlockValues } from "../workbook/settings-block";
import { callInPane } from "./read-field";

const MOST_REASONS = 3;

export async function saveBlock(values: BlockValues, ask: Ask): Promise<Notice | undefined> {
  const block = await writeBlock(values, ask);
  return (
    block && {
      severity: "success",
      text: `The settings block at ${block.address} holds this method.`,
    }
  );
}

export async function pointAtBlock(values: BlockValues, ask: Ask): Promise<Notice | undefined> {
  const { found, changes, reasons } = await planChanges();
  if (found === 0) {
    return {
      severity: "warning",
      text: "The selection has no XVA formula that takes a method or its settings.",
    };
  }
  const skipped =
    reasons.length > 0 &&
    [
      `${plural(reasons.length, "formula")} left unchanged.`,
      ...reasons.slice(0, MOST_REASONS),
    ].join(" ");
  if (skipped && reasons.length === found) return { severity: "warning", text: skipped };

  const block = await ensureBlock(values, ask);
  if (!block) return undefined;
  const { made, failure } = await changeFormulas(changes);
  const differs = block.method !== values.method || block.options !== values.options;
  const sentences = [
    made.length > 0
      ? `Pointed ${plural(made.length, "formula")} at ${METHOD_NAME} and ${OPTIONS_NAME}.`
      : "The formulas already use the settings block.",
    failure &&
      `Excel stopped before the other ${plural(changes.length - made.length, "formula")}. ${failure}`,
    differs && "The block holds other settings than the pane: save to it to change that.",
    skipped,
  ];
  return {
    severity: failure || differs || skipped ? "warning" : "success",
    text: sentences.filter(Boolean).join(" "),
    undo: made.length > 0 ? () => takeBack(made) : undefined,
  };
}

async function planChanges(): Promise<{
  found: number;
  changes: FormulaChange[];
  reasons: string[];
}> {
  const evaluatorAt = evaluators(callInPane);
  const changes: FormulaChange[] = [];
  const reasons: string[] = [];
  let found = 0;
  for (const place of await selectedFormulas()) {
    const { sheet, cell, formula } = place;
    if (!/XVA[._]/i.test(formula)) continue;
    try {
      if (callsToRepoint(formula).length === 0) continue;
      const to = await repoint(formula, guardLocalNames(formula, evaluatorAt(place)));
      if (to !== formula) changes.push({ sheet, cell, from: formula, to });
    } catch (error) {
      reasons.push(`${cell}: ${messageOf(error)}`);
    }
    found++;
  }
  return { found, changes, reasons };
}

async function takeBack(changes: FormulaChange[]): Promise<Notice> {
  const { made: undone, failure } = await changeFormulas(
    changes.map((each) => ({ ...each, from: each.to, to: each.from })),
  );
  const kept = changes.length - undone.length;
  const text = `Put back ${plural(undone.length, "formula")}.`;
  if (failure) {
    const done = new Set(undone.map(({ cell }) => cell));
    const rest = changes.filter(({ cell }) => !done.has(cell));
    const stopped = `${text} Excel stopped before the rest. ${failure}`;
    return { severity: "warning", text: stopped, undo: () => takeBack(rest) };
  }
  return kept > 0
    ? { severity: "warning", text: `${text} ${plural(kept, "cell")} changed since, and stayed.` }
    : { severity: "success", text };
}
