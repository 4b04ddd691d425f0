import type { VNode } from "preact";
import { usePane } from "../pane-context";
import { STARTERS, tryPreset } from "../presets";
import { Button } from "./controls";

/** What a first visit offers. Examples has the same three. */
export function Starters({ onDismiss }: { onDismiss(): void }): VNode {
  const pane = usePane();
  return (
    <div class="starters" role="group" aria-labelledby="starters-title">
      <div class="title-line">
        <h2 id="starters-title">Start from an example</h2>
        <Button look="link" label="Hide the examples" onClick={onDismiss}>
          ✕
        </Button>
      </div>
      <div class="actions">
        {STARTERS.map((preset) => (
          <Button key={preset.title} onClick={() => pane.perform(tryPreset(pane, preset))}>
            {preset.title}
          </Button>
        ))}
      </div>
    </div>
  );
}
