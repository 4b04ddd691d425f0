import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { spellingOf } from "../../cells/values/number";
import { dateWarning } from "../actions/check-dates";
import { Button } from "../components/controls";
import { Message } from "../components/layout";
import { collateralSummary } from "../components/term-fields";
import { formatShort } from "../format";
import { formOf } from "../formulas/curve-inputs";
import { checkTrade, csaOf, type Checked } from "../formulas/requests";
import { capitalised } from "../labels";
import { usePane } from "../pane-context";
import { typed } from "../state/state";
import { isOnRates, kindOf } from "../state/trade-kinds";

/** The trade of the Price view, with the method and settings of the Method view. */
export function useTrade(): Checked {
  const { trade, method } = usePane().state;
  return useMemo(() => checkTrade({ ...trade, ...method }), [trade, method]);
}

/** Warns if the trade mixes the dates of a 1904 workbook with written ones. */
export function DateWarning(): VNode | null {
  const { inExcel, view } = usePane();
  const { request } = useTrade();
  const [warning, setWarning] = useState<string>();
  useEffect(() => {
    let current = true;
    if (inExcel && request) void dateWarning(request).then((text) => current && setWarning(text));
    else setWarning(undefined);
    return () => void (current = false);
  }, [request, view]);
  return warning ? <Message severity="warning">{warning}</Message> : null;
}

/** Says which trade a view is about, or what is wrong with it. */
export function TradeSummary(): VNode {
  const { state, open, view } = usePane();
  const { faults } = useTrade();
  const wrong = Object.keys(faults).filter((key) => view !== "Method" || !(key in state.method));
  if (wrong.length > 0) {
    const place = wrong[0] in state.method ? "Method" : "Price";
    return (
      <Message severity="error">
        <p>{faults[wrong[0]]}</p>
        <Button onClick={() => open(place)}>Correct it in {place}</Button>
      </Message>
    );
  }
  const field = (key: string): string => typed(state.trade, key);
  const quantity = spellingOf(field("quantity"))?.value ?? 1;
  const size = quantity === 1 ? "" : ` × ${formatShort(quantity, 10)}`;
  const csa =
    csaOf(state.trade) === "none" ? "No\u00a0CSA" : `CSA: ${collateralSummary(state.trade)}`;
  const [S, K] = isOnRates(state.trade) ? ["par rate", "fixed rate"] : ["spot", "strike"];
  const into = kindOf(state.trade) === "swaption" ? ` into ${field("swapTerm")}` : "";
  const vol = formOf(state.trade, "sigma") === "flat" ? field("sigma") : "from quotes";
  const curve = formOf(state.trade, "r") === "flat" ? "" : ", on a curve";
  const terms = `${S} ${field("S") || "from the curve"}, ${K} ${field("K")}, ${kindOf(state.trade) === "swaption" ? "expiry" : "maturity"} ${field("T")}${into}, vol ${vol}${curve}`;
  return (
    <>
      <div class="context">
        <p>
          <strong>{capitalised(field("type") || "call") + size}</strong>, {terms}. {csa}.
        </p>
        <Button look="link" label="Edit the trade" onClick={() => open("Price")}>
          Edit
        </Button>
      </div>
      <DateWarning />
    </>
  );
}
