import type { VNode } from "preact";
import { TAB_NAMES, TABS, tabOf, type TabName, type ViewName } from "../view-names";

interface TabsProps {
  selected: TabName;
  onSelect(tab: TabName): void;
}

/** One stop for the Tab key, with the arrows, Home and End moving inside it. */
export function Tabs({ selected, onSelect }: TabsProps): VNode {
  function move(event: KeyboardEvent): void {
    const at = TAB_NAMES.indexOf(selected);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const tab = TAB_NAMES.at(target % TAB_NAMES.length)!;
    onSelect(tab);
    focusTab(tab);
  }
  return (
    <div class="tabs" role="tablist" aria-label="Tasks" onKeyDown={move}>
      {TAB_NAMES.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          id={`tab-${tab}`}
          aria-selected={tab === selected}
          aria-controls={`panel-${tab}`}
          tabIndex={tab === selected ? 0 : -1}
          onClick={() => onSelect(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}

export function focusTab(tab: TabName): void {
  document.getElementById(`tab-${tab}`)?.focus();
}

interface SwitchProps {
  view: ViewName;
  onSelect(view: ViewName): void;
}

/** Between the views of one tab, if it has several. */
export function ViewSwitch({ view, onSelect }: SwitchProps): VNode | null {
  const views = TABS[tabOf(view)];
  if (views.length === 1) return null;
  return (
    <div class="view-switch" role="group" aria-label="View">
      {views.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === view}
          onClick={() => onSelect(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
