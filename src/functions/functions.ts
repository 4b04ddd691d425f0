/** Gives Excel the code behind each function that cells/signatures.ts declares. */
import { FUNCTION_NAMES, type CellResult, type FunctionName } from "../cells/signatures";
import type { Question, Ticket } from "../workers/calculator";
import { calculator } from "../workers/runtime";
import { isOnTheWeb, waitOnTheWeb } from "./web-limits";

type Invocation = Partial<CustomFunctions.CancelableInvocation>;

/** Only this kind of error brings its message to the cell. The oldest hosts lack it. */
function valueError(message: string): Error | CustomFunctions.Error {
  return CustomFunctions.Error
    ? new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message)
    : new Error(message);
}

/** A class, where closures would do, because Excel can make 50,000 of these in one turn. */
class CellQuestion implements Question {
  constructor(
    readonly name: FunctionName,
    readonly args: unknown[],
    private readonly invocation: Invocation,
    private readonly settle: (result: CellResult | Promise<never>) => void,
  ) {}

  onResult(result: CellResult | Promise<never>): void {
    // office.js keeps a finished invocation, and with it whatever its handler can reach.
    this.invocation.onCanceled = undefined;
    if (!Array.isArray(result) || !isOnTheWeb()) return this.settle(result);
    try {
      const wait = waitOnTheWeb(result, Date.now());
      if (wait > 0) setTimeout(this.settle, wait, result);
      else this.settle(result);
    } catch (error) {
      this.onError((error as Error).message);
    }
  }

  onError(message: string): void {
    this.onResult(Promise.reject(valueError(message)));
  }
}

function cancel(this: Ticket): void {
  calculator.withdraw(this);
  this.question.onError("The calculation was cancelled. Recalculate the cell.");
}

function answer(name: FunctionName, args: unknown[]): Promise<CellResult> {
  // Excel can hold yesterday's metadata, with fewer arguments. The invocation is always the last.
  const invocation = args.pop() as Invocation;
  return new Promise((settle) => {
    const ticket = calculator.ask(new CellQuestion(name, args, invocation, settle));
    invocation.onCanceled = cancel.bind(ticket);
  });
}

export function registerFunctions(): void {
  for (const name of FUNCTION_NAMES) {
    CustomFunctions.associate(name, (...args: unknown[]) => answer(name, args));
  }
}
