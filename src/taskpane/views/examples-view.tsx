import type { ComponentChildren, VNode } from "preact";
import { Button } from "../components/controls";
import { InsertSheet } from "../components/deliver";
import { Hint, Section } from "../components/layout";
import { usePane } from "../pane-context";
import { EXPERIMENTS, STARTERS, tryPreset, type Preset } from "../presets";
import { EXAMPLES } from "../sheets/example-sheets";

export function ExamplesView(): VNode {
  const { perform, restoreInputs, inExcel } = usePane();
  return (
    <div class="halves">
      <div class="stack">
        <Section
          title="Start from"
          action={
            restoreInputs && (
              <Button look="link" onClick={() => perform(restoreInputs)}>
                Bring back my inputs
              </Button>
            )
          }
        >
          <Presets presets={STARTERS} />
        </Section>
        <Section title="Example sheets">
          <Hint>
            {inExcel
              ? "Each adds a new sheet of live formulas."
              : "Each copies a sheet of live formulas."}
          </Hint>
          <ul>
            {EXAMPLES.map(({ title, note, plan }) => (
              <Item key={title} title={title} note={note}>
                <InsertSheet plan={() => plan} words={["Insert", "Copy"]} subject={title} />
              </Item>
            ))}
          </ul>
        </Section>
      </div>
      <Section title="The paper's experiments">
        <Hint>
          From “A note on a PDE approach to option pricing under xVA”, by Baustian, Fencl, Pospíšil
          and Švígler (2021).
        </Hint>
        <Presets presets={EXPERIMENTS} />
      </Section>
    </div>
  );
}

function Presets({ presets }: { presets: Preset[] }): VNode {
  const pane = usePane();
  return (
    <ul>
      {presets.map((preset) => (
        <Item key={preset.title} title={preset.title} note={preset.note}>
          <Button
            label={`Run: ${preset.title}`}
            onClick={() => pane.perform(tryPreset(pane, preset))}
          >
            Run
          </Button>
        </Item>
      ))}
    </ul>
  );
}

interface ItemProps {
  title: string;
  note: string;
  children: ComponentChildren;
}

function Item({ title, note, children }: ItemProps): VNode {
  return (
    <li class="listed">
      <div>
        <p>{title}</p>
        <Hint>{note}</Hint>
      </div>
      {children}
    </li>
  );
}
