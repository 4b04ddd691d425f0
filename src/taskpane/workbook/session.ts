/** What every exchange with the workbook shares: API checks, questions and plain messages. */

export interface Question {
  title: string;
  text: string;
  /** The label of the button that goes ahead. */
  action: string;
}

export type Ask = (question: Question) => Promise<boolean>;

/** Names and null objects, which nearly every feature needs, came with this version. */
const BASELINE = "1.4";

const TOO_LARGE =
  "That is more than the 5 MB that Excel on the web takes at once. Use fewer cells.";

const MESSAGES: Record<string, string> = {
  InvalidOperationInCellEditMode:
    "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  AccessDenied:
    "The sheet or the workbook is protected. Unprotect it on the Review tab, then try again.",
  InvalidSelection: "Select one block of cells in the sheet, then try again.",
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

export function supports(version: string): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", version);
}

export function requireApi(version: string, feature: string): void {
  if (supports(version)) return;
  throw new Error(`This version of Excel cannot ${feature}: that needs ExcelApi ${version}.`);
}

/**
 * Runs a batch, and words its failure. It does not wait for a cell edit to end, because the
 * selection has moved by then.
 */
export async function inWorkbook<Result>(
  batch: (context: Excel.RequestContext) => Promise<Result>,
): Promise<Result> {
  requireApi(BASELINE, "let the pane read or write cells");
  try {
    return await Excel.run(batch);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    throw new Error(MESSAGES[error.code] ?? `Excel could not do that: ${error.message}`, {
      cause: error,
    });
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof OfficeExtension.Error && codes.includes(error.code);
}

/** Whether Excel found no such thing, as opposed to being unable to look. */
export function isNotFound(error: unknown): boolean {
  return hasCode(error, "ItemNotFound", "InvalidArgument", "InvalidReference");
}

export function activeCell(context: Excel.RequestContext): Excel.Range {
  const { workbook } = context;
  return supports("1.7") ? workbook.getActiveCell() : workbook.getSelectedRange().getCell(0, 0);
}

/** Text as `Range.formulas` must be given it, so that Excel never reads it as anything else. */
export function asText(text: string): string {
  return text === "" ? "" : `'${text}`;
}
