/** Right values by a separate numpy implementation, checked against QuantLib and a fine-step simulation. */
import { testCases } from "../reference/cases";
import curves from "../reference/curves.json";
import swaps from "../reference/swaps.json";

describe("curves and volatility quotes", () => testCases(curves));
describe("swaps and swaptions", () => testCases(swaps));
