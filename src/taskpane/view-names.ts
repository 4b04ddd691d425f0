/** The views under each tab: one trade, a book, the evidence for the trade's price, and the rest. */
export const TABS = {
  Trade: ["Price", "Risk", "Surface"],
  Book: ["Netting", "Portfolio"],
  Method: ["Method"],
  Convergence: ["Convergence"],
  More: ["Examples", "Formula"],
} as const;

export type TabName = keyof typeof TABS;
export type ViewName = (typeof TABS)[TabName][number];

export const TAB_NAMES = Object.keys(TABS) as TabName[];

export function tabOf(view: ViewName): TabName {
  return TAB_NAMES.find((tab) => TABS[tab].some((each) => each === view))!;
}
