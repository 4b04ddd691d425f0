import { addMonths } from "../../../src/engine/market/calendar";

const [DAY, UNIX_EPOCH] = [86_400_000, 25_569];

test("months are added as the language's own dates add them, on every day from 1900 to 2200", () => {
  const wrong = [];
  for (let serial = 0; serial < 110_000; serial++) {
    const months = (serial % 61) - 30;
    const date = new Date((serial - UNIX_EPOCH) * DAY);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
    const time = Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0));
    if (addMonths(serial, months) !== time / DAY + UNIX_EPOCH) wrong.push(serial);
  }
  expect(wrong).toEqual([]);
});
