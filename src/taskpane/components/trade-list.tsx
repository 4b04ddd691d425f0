/** What NET_TRADES gives, a page at a time, with each note on a line under its trade. */
import { Fragment, type VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { CellValue } from "../../cells/signatures";
import type { Rows } from "../analyses/job";
import { formatNumber, formatShort, plural } from "../format";
import { Button, SelectField, TextField } from "./controls";
import { FieldGrid, Hint } from "./layout";

const PAGE = 10;
/** The others are terms, in which trailing zeros would be noise. */
const VALUES = ["V", "Mark", "Difference"];

export function TradeList({ table }: { table: Rows }): VNode {
  const [{ sought, show, page }, setView] = useState({ sought: "", show: "all", page: 0 });
  const header = table[0] as string[];
  const note = header.indexOf("Note");
  const { trades, noted, columns } = useMemo(() => {
    const trades = table.slice(1);
    const isUsed = (i: number): boolean => i !== note && trades.some((row) => row[i] !== "");
    const noted = trades.filter((row) => row[note] !== "");
    return { trades, noted, columns: [...header.keys()].filter(isUsed) };
  }, [table]);
  const found = useMemo(
    () => matching(show === "all" ? trades : noted, sought),
    [trades, show, sought],
  );
  const first = page * PAGE < found.length ? page * PAGE : 0;
  const shown = found.slice(first, first + PAGE);
  const turn = (by: number) => () => setView({ sought, show, page: first / PAGE + by });
  const isLong = trades.length > PAGE;

  return (
    <>
      {isLong && (
        <FieldGrid>
          <TextField
            label="Find"
            placeholder="Id, name or note"
            value={sought}
            onChange={(text) => setView({ sought: text, show, page: 0 })}
          />
          <SelectField
            label="Show"
            value={show}
            onChange={(choice) => setView({ sought, show: choice, page: 0 })}
            choices={[
              { value: "all", label: "All trades" },
              { value: "noted", label: `${formatShort(noted.length)} with a note` },
            ]}
          />
        </FieldGrid>
      )}
      <div class="table trades" role="group" aria-label="Trades as read" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map((i) => (
                <th key={i} scope="col">
                  {header[i]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, at) => (
              <Fragment key={at}>
                <tr class={row[note] === "" ? undefined : "noted"}>
                  <th scope="row" title={String(row[0])}>
                    {String(row[0])}
                  </th>
                  {columns.slice(1).map((i) => (
                    <td key={i}>{entryText(row[i], header[i])}</td>
                  ))}
                </tr>
                {row[note] !== "" && (
                  <tr>
                    <td class="remark" colSpan={columns.length}>
                      <p>{row[note]}</p>
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      {isLong && (
        <div class="title-line">
          <Button look="link" disabled={first === 0} onClick={turn(-1)}>
            Previous
          </Button>
          <div role="status">
            <Hint>
              {found.length > 0 &&
                `${formatShort(first + 1)} to ${formatShort(first + shown.length)} of `}
              {plural(found.length, "trade")}
            </Hint>
          </div>
          <Button look="link" disabled={first + PAGE >= found.length} onClick={turn(1)}>
            Next
          </Button>
        </div>
      )}
    </>
  );
}

/** A trade is found by its id, or by any of its text. */
function matching(trades: Rows, sought: string): Rows {
  const text = sought.trim().toLowerCase();
  const holds = (cell: CellValue, i: number): boolean =>
    (i === 0 || typeof cell === "string") && String(cell).toLowerCase().includes(text);
  return text === "" ? trades : trades.filter((row) => row.some(holds));
}

function entryText(cell: CellValue, heading: string): string {
  if (typeof cell !== "number" || heading === "Underlying") return String(cell);
  if (VALUES.includes(heading)) return formatNumber(cell);
  return formatShort(cell, heading === "Years" ? 4 : 10);
}
