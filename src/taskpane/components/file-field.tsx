import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "./controls";

interface Props {
  label: string;
  file?: File;
  placeholder: string;
  onChange(file: File | undefined): void;
}

/** The browser's own control cannot be cleared, and says nothing when the same file is chosen again. */
export function FileField({ label, file, placeholder, onChange }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <div class="field wide">
      <span class="label">{label}</span>
      <div class="field-row">
        <span class={file ? "file-name" : "file-name empty"}>{file?.name ?? placeholder}</span>
        {file && (
          <Button
            look="link"
            label={`Remove the file of ${label.toLowerCase()}`}
            onClick={() => onChange(undefined)}
          >
            Remove
          </Button>
        )}
        <Button
          label={`Choose a file of ${label.toLowerCase()}`}
          onClick={() => input.current?.click()}
        >
          Choose
        </Button>
      </div>
      <input
        ref={input}
        type="file"
        accept=".csv,.tsv,.txt"
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.[0]) onChange(currentTarget.files[0]);
          currentTarget.value = "";
        }}
      />
    </div>
  );
}
