/** What `require("xva-addin")` gives: the cell functions, and the typed engine beneath them. */
export { CellError } from "./cells/values/cell-error";
export { cells } from "./cells/index";
export type { CellResult, CellValue, FunctionName } from "./cells/signatures";
export * from "./engine/index";
