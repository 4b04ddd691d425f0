/** An option and a swap give S, K, T and sigma other meanings, so each keeps its own. */
import { findChoice } from "../../cells/values/choices";
import { isSwapType, TYPES } from "../../cells/values/names";
import { PAPER_TRADE, typed, type Fields } from "./state";

export type TradeKind = "option" | "swap" | "swaption";

const OWN_KEYS = ["S", "K", "T", "quantity", "sigma", "sigmaForm", "sigmaQuotes"];

const EXAMPLE_SWAP: Fields = {
  S: "3.2%",
  K: "3%",
  T: "10",
  quantity: "10000000",
  sigma: "90bp",
  swapTerm: "5Y",
};

/** A forward counts as an option. */
export function kindOf(fields: Fields): TradeKind {
  const type = findChoice(typed(fields, "type"), TYPES) ?? "call";
  if (!isSwapType(type)) return "option";
  return type.endsWith("swaption") ? "swaption" : "swap";
}

export function isOnRates(fields: Fields): boolean {
  return kindOf(fields) !== "option";
}

/** A valid trade of the same kind. */
export function exampleLike(fields: Fields): Fields {
  return isOnRates(fields) ? { ...PAPER_TRADE, ...EXAMPLE_SWAP } : PAPER_TRADE;
}

/** The edit that changes the type. What belongs to the other kind is set aside, as `aside.S` and so on. */
export function retyped(fields: Fields, type: string): Fields {
  const example = exampleLike({ type });
  const changes: Record<string, string> = { type };
  if (kindOf({ type }) === "swaption") changes.swapTerm = fields.swapTerm ?? example.swapTerm;
  if (isOnRates({ type }) === isOnRates(fields)) return changes;
  for (const key of OWN_KEYS) {
    changes[key] = fields[`aside.${key}`] ?? example[key] ?? "";
    changes[`aside.${key}`] = fields[key] ?? "";
  }
  return changes;
}
