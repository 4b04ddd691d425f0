import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";

export interface Choice {
  value: string;
  label: string;
}

interface FieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  help?: string;
  error?: string;
  /** Takes the whole width of a grid of fields. */
  wide?: boolean;
}

interface ControlAttributes {
  id: string;
  title?: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

interface FrameProps extends Pick<FieldProps, "label" | "help" | "error" | "wide"> {
  unit?: string;
  beside?: ComponentChildren;
  children(attributes: ControlAttributes): VNode;
}

function Frame({ label, help, error, wide, unit, beside, children }: FrameProps): VNode {
  const id = useId();
  return (
    <>
      <div class={wide ? "field wide" : "field"}>
        <label for={id}>{label}</label>
        <div class="field-row">
          <div class={error ? "control invalid" : "control"}>
            {children({
              id,
              title: help,
              "aria-invalid": error !== undefined,
              "aria-describedby": error ? `${id}-error` : `${id}-unit`,
            })}
            <span class="unit" id={`${id}-unit`}>
              {unit}
            </span>
          </div>
          {beside}
        </div>
      </div>
      {error && (
        <p class="field-error" id={`${id}-error`} role="alert">
          {error}
        </p>
      )}
    </>
  );
}

interface TextProps extends FieldProps {
  unit?: string;
  placeholder?: string;
  beside?: ComponentChildren;
  /** Makes it a box of this many lines. */
  lines?: number;
  onEnter?(): void;
}

export function TextField(props: TextProps): VNode {
  const { value, placeholder, lines, onChange, onEnter } = props;
  const common = {
    value,
    placeholder,
    spellcheck: false,
    autocomplete: "off",
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
    onKeyDown(event: KeyboardEvent): void {
      if (!onEnter || event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      onEnter();
    },
  };
  return (
    <Frame {...props} wide={props.wide || lines !== undefined}>
      {(attributes) =>
        lines ? (
          <textarea {...attributes} {...common} rows={lines} wrap={onEnter ? "soft" : "off"} />
        ) : (
          <input type="text" {...attributes} {...common} />
        )
      }
    </Frame>
  );
}

export function SelectField(props: FieldProps & { choices: readonly Choice[] }): VNode {
  const { value, choices, onChange } = props;
  // A loaded value that is not on the list is shown as it is, never as another.
  const listed = choices.some((choice) => choice.value === value);
  const shown = listed ? choices : [...choices, { value, label: value }];
  return (
    <Frame {...props}>
      {(attributes) => (
        <select {...attributes} value={value} onChange={(e) => onChange(e.currentTarget.value)}>
          {shown.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

/** Its value is "true" or empty, as a flag's is in options. */
export function CheckField({ label, value, onChange }: FieldProps): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value === "true"}
        onChange={(event) => onChange(event.currentTarget.checked ? "true" : "")}
      />
      {label}
    </label>
  );
}

export function choicesOf(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

interface ButtonProps {
  onClick(): void;
  children: ComponentChildren;
  look?: "primary" | "link";
  disabled?: boolean;
  /** A fuller name for screen readers, where several buttons show the same words. */
  label?: string;
}

export function Button({ onClick, children, look, disabled, label }: ButtonProps): VNode {
  // A button that is really disabled would drop the keyboard's place.
  return (
    <button
      type="button"
      class={`button ${look ?? ""}`}
      aria-disabled={disabled}
      aria-label={label}
      onClick={disabled ? undefined : onClick}
    >
      {children}
    </button>
  );
}
