import type { FunctionComponent, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Contained } from "./components/contained";
import { Button } from "./components/controls";
import { Message } from "./components/layout";
import { NoticeBar } from "./components/notice-bar";
import { QuestionDialog } from "./components/question-dialog";
import { Starters } from "./components/starters";
import { focusTab, Tabs, ViewSwitch } from "./components/tabs";
import { messageOf } from "./format";
import { PaneContext, type Action, type Notice, type Pane } from "./pane-context";
import type { PaneState, StateSection } from "./state/state";
import { useStoredState } from "./state/use-stored-state";
import { TAB_NAMES, TABS, tabOf, type TabName, type ViewName } from "./view-names";
import { ConvergenceView } from "./views/convergence-view";
import { ExamplesView } from "./views/examples-view";
import { FormulaView } from "./views/formula-view";
import { MethodView } from "./views/method-view";
import { NettingView } from "./views/netting-view";
import { PortfolioView } from "./views/portfolio-view";
import { PriceView } from "./views/price-view";
import { RiskView } from "./views/risk-view";
import { SurfaceView } from "./views/surface-view";
import type { Host } from "./workbook/host";
import type { Question } from "./workbook/session";

const VIEWS: Record<ViewName, FunctionComponent> = {
  Price: PriceView,
  Method: MethodView,
  Convergence: ConvergenceView,
  Surface: SurfaceView,
  Risk: RiskView,
  Netting: NettingView,
  Portfolio: PortfolioView,
  Formula: FormulaView,
  Examples: ExamplesView,
};

const OBSTACLES = {
  damaged: "The saved inputs are damaged. They are left as they are, and yours are not saved.",
  newer:
    "The saved inputs come from a newer version of the add-in. They are left as they are, and yours are not saved.",
  failed: "Your inputs could not be saved, so they last only while this page is open.",
};

export function App({ host }: { host: Host }): VNode {
  const { state, setState, obstacle, overwrite, isFirstVisit } = useStoredState(host);
  const [offersStart, setOffersStart] = useState(isFirstVisit);
  const [view, setView] = useState<ViewName>("Price");
  const [runRequests, setRunRequests] = useState<Pane["runRequests"]>({});
  const [notice, setNotice] = useState<Notice>();
  const [asked, setAsked] = useState<{ question: Question; answer(yes: boolean): void }>();
  const [aside, setAside] = useState<Record<"own" | "placed", Partial<PaneState>>>();
  const busy = useRef(false);
  // A view stays mounted once seen, so that its results outlive a look at another.
  const seen = useRef(new Set<ViewName>()).current.add(view);
  const lastViews = useRef<Partial<Record<TabName, ViewName>>>({}).current;
  lastViews[tabOf(view)] = view;
  useLayoutEffect(() => scrollTo(0, 0), [view]);

  function perform(action: Action): void {
    if (busy.current)
      return setNotice({ severity: "warning", text: "Still working on the last request." });
    busy.current = true;
    setNotice(undefined);
    void action()
      .catch((error: unknown): Notice => ({ severity: "error", text: messageOf(error) }))
      .then((outcome) => {
        busy.current = false;
        setNotice(outcome);
      });
  }

  function bringBack(own: Partial<PaneState>): Action {
    return async () => {
      setState((old) => ({ ...old, ...own }));
      setAside(undefined);
      return { severity: "success", text: "Your inputs are back." };
    };
  }

  const pane: Pane = {
    inExcel: host.inExcel,
    state,
    view,
    runRequests,
    perform,
    edit: (section, changes) =>
      setState((old) => ({ ...old, [section]: { ...old[section], ...changes } })),
    replace(sections) {
      // What an earlier preset or load put in place is not the user's, so it is not what comes back.
      const typedOver = (Object.keys(sections) as StateSection[]).filter(
        (name) => state[name] !== aside?.placed[name],
      );
      const own = {
        ...aside?.own,
        ...Object.fromEntries(typedOver.map((name) => [name, state[name]])),
      };
      setAside({ own, placed: { ...aside?.placed, ...sections } });
      setState((old) => ({ ...old, ...sections }));
      return bringBack(own);
    },
    restoreInputs: aside && bringBack(aside.own),
    open(name, options) {
      setView(name);
      if (options?.run) setRunRequests((old) => ({ ...old, [name]: (old[name] ?? 0) + 1 }));
      // The button that led here is about to be hidden.
      if (name !== view) focusTab(tabOf(name));
    },
    ask: (question) => new Promise((answer) => setAsked({ question, answer })),
  };

  return (
    <PaneContext.Provider value={pane}>
      <header>
        <h1 class="visually-hidden">XVA for Excel</h1>
        <Tabs selected={tabOf(view)} onSelect={(tab) => setView(lastViews[tab] ?? TABS[tab][0])} />
      </header>
      <main>
        {obstacle && (
          <Message severity="warning">
            <p>{OBSTACLES[obstacle]}</p>
            {obstacle !== "failed" && <Button onClick={overwrite}>Replace them with mine</Button>}
          </Message>
        )}

        {TAB_NAMES.map((tab) => (
          <div
            key={tab}
            id={`panel-${tab}`}
            role="tabpanel"
            aria-labelledby={`tab-${tab}`}
            hidden={tab !== tabOf(view)}
          >
            {tab === tabOf(view) && <ViewSwitch view={view} onSelect={setView} />}
            {tab === "Trade" && view === "Price" && offersStart && (
              <Starters
                onDismiss={() => {
                  setOffersStart(false);
                  focusTab(tab);
                }}
              />
            )}
            {TABS[tab].map((name) => {
              const View = VIEWS[name];
              return (
                <div key={name} id={`view-${name}`} class="view" hidden={name !== view}>
                  <Contained>{seen.has(name) && <View />}</Contained>
                </div>
              );
            })}
          </div>
        ))}
        <NoticeBar notice={notice} onDismiss={() => setNotice(undefined)} />
      </main>
      {asked && (
        <QuestionDialog
          question={asked.question}
          onAnswer={(yes) => {
            setAsked(undefined);
            asked.answer(yes);
          }}
        />
      )}
    </PaneContext.Provider>
  );
}
