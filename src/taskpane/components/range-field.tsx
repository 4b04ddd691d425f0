import type { VNode } from "preact";
import { capitalised } from "../labels";
import { usePane } from "../pane-context";
import { selectedTable } from "../workbook/selection";
import { Button, TextField } from "./controls";
import { bind, type Form } from "./form";

interface Props {
  form: Form;
  /** Of the table, whose range is kept in the field `<name>Range`. */
  name: string;
  placeholder: string;
}

export function RangeField({ form, name, placeholder }: Props): VNode {
  const { perform } = usePane();
  const field = bind(form, `${name}Range`);
  const pick = (): void => perform(async () => void field.onChange(await selectedTable()));
  return (
    <TextField
      {...field}
      wide
      label={capitalised(name)}
      placeholder={placeholder}
      beside={
        <Button label={`Use selection as ${name}`} onClick={pick}>
          Use selection
        </Button>
      }
    />
  );
}
