/** The example portfolio, which is the one that the package ships as files. */
import correlation from "../../../examples/correlation.csv";
import counterparties from "../../../examples/counterparties.csv";
import curves from "../../../examples/curves.csv";
import market from "../../../examples/market.csv";
import trades from "../../../examples/trades.csv";

export const EXAMPLE_FILES = Object.fromEntries(
  Object.entries({ trades, counterparties, market, curves, correlation }).map(([name, text]) => [
    name,
    new File([text], `${name}.csv`),
  ]),
);
