import { testCases } from "../reference/cases";
import marginAndCapital from "../reference/margin-capital.json";
import wrongWay from "../reference/wrong-way.json";

describe("funding, initial margin and capital", () => testCases(marginAndCapital));
describe("wrong-way risk", () => testCases(wrongWay));
