import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";

interface Parent {
  children?: ComponentChildren;
}

interface ColumnsProps extends Parent {
  inputs: ComponentChildren;
  /** A few results that stay in sight while the inputs scroll. */
  pinned?: ComponentChildren;
}

/** Inputs beside results in a wide window, and above them in the pane. */
export function Columns({ inputs, pinned, children }: ColumnsProps): VNode {
  return (
    <div class="columns">
      {pinned && <div class="pinned">{pinned}</div>}
      <div class="stack inputs">{inputs}</div>
      <div class="stack results">{children}</div>
    </div>
  );
}

interface SectionProps extends Parent {
  title: string;
  /** A button at the end of the title's line. */
  action?: ComponentChildren;
}

export function Section({ title, action, children }: SectionProps): VNode {
  return (
    <section class="stack close">
      <div class="title-line">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}

interface FoldProps extends Parent {
  title: string;
  /** What is inside, in a few words, shown while it is closed. */
  summary?: string;
  /** Opens it whenever this turns true, as when it holds an error. */
  reveal?: boolean;
}

export function Fold({ title, summary, reveal = false, children }: FoldProps): VNode {
  const [open, setOpen] = useState(reveal);
  useEffect(() => {
    if (reveal) setOpen(true);
  }, [reveal]);
  return (
    <details class="fold" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="fold-title">{title}</span>
        {!open && <span class="fold-summary">{summary}</span>}
      </summary>
      <div class="stack close">{children}</div>
    </details>
  );
}

export function FieldGrid({ children }: Parent): VNode {
  return <div class="fields">{children}</div>;
}

export function Actions({ children }: Parent): VNode {
  return <div class="actions">{children}</div>;
}

export function Hint({ children }: Parent): VNode {
  return <p class="hint">{children}</p>;
}

export type Severity = "success" | "warning" | "error";

export function Message({ severity, children }: Parent & { severity: Severity }): VNode {
  return (
    <div class={`message ${severity}`} role={severity === "error" ? "alert" : "status"}>
      {children}
    </div>
  );
}

export function Warnings({ texts }: { texts: string[] }): VNode {
  return (
    <>
      {texts.map((text) => (
        <Message key={text} severity="warning">
          {text}
        </Message>
      ))}
    </>
  );
}

export function RangesHint(): VNode {
  return (
    <Hint>The ranges were read when you chose Calculate. Choose it again if they change.</Hint>
  );
}

export function RoughHint(): VNode {
  return <Hint>≈ marks a simulated figure whose error is known only roughly.</Hint>;
}

export function SignConvention(): VNode {
  return (
    <Hint>
      Each figure is added to the value, so a cost such as CVA is negative. Hull and ORE quote CVA
      as positive and ignore our own default: theirs is minus ours with our hazard at 0.
    </Hint>
  );
}
