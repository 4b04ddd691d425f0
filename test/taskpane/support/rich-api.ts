/** Answers the batches of `Excel.run` from an object model whose members are named as on the wire. */

const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
const PATH = { workbook: 1, method: 3, property: 4, indexer: 5, reference: 6 };
/** What Excel on the web allows a request, and a response. */
const MOST_BYTES = 5e6;

export class ExcelError extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

const pascal = (name) => name[0].toUpperCase() + name.slice(1);

/** A member that the model lacks fails the batch, so the pane cannot use an API unnoticed. */
function member(object, name) {
  if (name in object) return object[name];
  throw new Error(`The simulated ${object.constructor.name} has no ${name}.`);
}

export function richApi(workbook) {
  const references = new Map();

  function identify(object) {
    if (object === null) return null;
    if (!("_KeepReference" in object)) return "Id" in object ? { Id: object.Id } : {};
    references.set(String(references.size + 1), object);
    return { _ReferenceId: String(references.size) };
  }

  function load(object, select = []) {
    if (object === null) return null;
    if ("Items" in object) {
      const names = select.map((name) => name.replace("items/", ""));
      return { _Items: object.Items.map((item) => load(item, names)) };
    }
    const values = select.map(pascal).map((name) => [name, member(object, name)]);
    return { ...identify(object), ...Object.fromEntries(values) };
  }

  function checkSize(message, code) {
    if (workbook.platform !== "web") return;
    if (Buffer.byteLength(JSON.stringify(message)) > MOST_BYTES) throw new ExcelError(code);
  }

  return function answer({ Actions, ObjectPaths }) {
    const resolved = new Map();
    const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds = [] }: any = {}) =>
      (Arguments ?? []).map((value, i) =>
        ReferencedObjectPathIds?.[i] ? resolve(ReferencedObjectPathIds[i]) : value,
      );

    function follow({ ObjectPathType: type, ParentObjectPathId, Name, ArgumentInfo }) {
      if (type === PATH.workbook) return workbook;
      if (type === PATH.reference) return references.get(Name);
      const parent = resolve(ParentObjectPathId);
      if (parent === null) return null;
      if (type === PATH.property) return member(parent, Name);
      const method = member(parent, type === PATH.indexer ? "GetItem" : Name);
      return method.apply(parent, argumentsOf(ArgumentInfo));
    }

    function resolve(id) {
      if (!resolved.has(id)) resolved.set(id, follow(ObjectPaths[id]));
      return resolved.get(id);
    }

    function perform({ ActionType: type, ObjectPathId, Name, ArgumentInfo, QueryInfo }) {
      if (type === ACTION.trace) return undefined;
      const object = resolve(ObjectPathId);
      if (type === ACTION.instantiate) return identify(object);
      if (type === ACTION.load) return load(object, QueryInfo?.Select);
      if (object === null && Name === "_KeepReference") return undefined;
      const target = member(object, Name);
      if (type === ACTION.call) return target.apply(object, argumentsOf(ArgumentInfo));
      object[Name] = argumentsOf(ArgumentInfo)[0];
    }

    const Results: unknown[] = [];
    try {
      if (workbook.failure) throw workbook.failure;
      checkSize({ Actions, ObjectPaths }, "RequestPayloadSizeLimitExceeded");
      for (const action of Actions) {
        const Value = perform(action);
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      }
      checkSize(Results, "ResponsePayloadSizeLimitExceeded");
      return { Results };
    } catch (error: any) {
      if (!(error instanceof ExcelError)) workbook.faults.push(error.stack);
      // As in Excel, what the batch did before it failed stays done.
      return { Error: { Code: error.code ?? "GeneralException", Message: error.message } };
    }
  };
}
