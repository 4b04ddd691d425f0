/**
 * Runs in the page before any script, and plays Excel to Microsoft's office.js. The
 * protocol is internal, which is why the tests pin one version of office.js. It is always that of
 * Windows: as "web", only the platform that office.js reports is changed.
 */
function playExcel({ platform, requirementSets, settings, startsOpen, theme }) {
  const RICH_API = 93;
  const MESSAGE_EVENT = 33;
  const [INVOKE, CANCEL] = [1000, 1001];
  const [EVENTS, VISIBILITY] = [65536, 65539];
  const CANCELABLE = 1;
  const ERROR_CODES = { 1: "#N/A", 6: "#NUM!", 7: "#VALUE!" };

  const safeArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const later = (done, items) => setTimeout(() => done(safeArray(items)));
  const handlers = new Map();
  const waiting = new Map();
  let lastId = 0;
  let markReady;

  function send(messages) {
    const entries = messages.map(([category, type, target, body]) =>
      safeArray([category, type, target, JSON.stringify(body), "", false]),
    );
    handlers.get(MESSAGE_EVENT)(MESSAGE_EVENT, safeArray(entries));
  }

  window.excelHost = {
    ready: new Promise((resolve) => (markReady = resolve)),
    settings,
    /** Makes the calls, each `[id, arguments]`, in one message, as a recalculation does. */
    invoke(calls) {
      const ids = calls.map(() => ++lastId);
      const results = ids.map((id) => new Promise((resolve) => waiting.set(id, resolve)));
      send(calls.map(([name, args], i) => [1, INVOKE, "", [ids[i], name, args, null, CANCELABLE]]));
      return { ids, results };
    },
    setPaneVisible: (visible) =>
      send([[EVENTS, VISIBILITY, "", { visibility: visible ? "Visible" : "Hidden" }]]),
    cancel: (ids) => send(ids.map((invocationId) => [1, CANCEL, "", { invocationId }])),
  };

  function takeResults(results) {
    for (const [id, succeeded, value, code] of results) {
      waiting.get(id)?.(
        succeeded ? { value } : { error: ERROR_CODES[code] ?? code, message: value },
      );
      waiting.delete(id);
    }
  }

  /** Answers the add-in runtime's own batches, and hands anything else to the workbook. */
  async function answerBatch(request) {
    const isRuntime = Object.values(request.ObjectPaths).some(({ Name }) =>
      /CustomFunctions|AddinInternalService|AppRuntimeService/.test(Name),
    );
    const named = (name) => request.Actions.filter((action) => action.Name === name);
    const readiness = named("_SetOsfControlContainerReadyForCustomFunctions");
    const features = named("_GetEnabledFeatures");
    if (!isRuntime && readiness.length + features.length === 0) return window.askWorkbook(request);
    if (readiness.length > 0) markReady();
    for (const action of named("SetInvocationArrayResults")) {
      takeResults(action.ArgumentInfo.Arguments[0]);
    }
    const answered = [...features, ...named("Trace")];
    return { Results: answered.map((action) => ({ ActionId: action.Id, Value: [] })) };
  }

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "xva-test",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "Book1.xlsx",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 0,
    GetControlIntegrationLevel: () => 0,
    GetSupportedMatrix: () => JSON.stringify(requirementSets),
    GetSettings: () => ({
      Read(keys, values) {
        keys.push(...Object.keys(window.excelHost.settings));
        values.push(...Object.values(window.excelHost.settings));
      },
      Write(keys, values) {
        window.excelHost.settings = Object.fromEntries(keys.map((key, i) => [key, values[i]]));
      },
    }),
  };
  if (startsOpen !== undefined) context.GetInitialDisplayMode = () => (startsOpen ? 2 : 1);
  if (theme) context.GetOfficeThemeInfo = () => JSON.stringify(theme);

  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext() {
      if (platform === "web")
        window.OfficeExt.HostName.Host.prototype.getPlatform = () => "OfficeOnline";
      return context;
    },
    RegisterEvent(id, _target, handler, done) {
      handlers.set(id, handler);
      later(done, [0]);
    },
    UnregisterEvent(id, _target, done) {
      handlers.delete(id);
      later(done, [0]);
    },
    async Execute(id, parameters, done) {
      if (id !== RICH_API) return later(done, [0]);
      const response = await answerBatch(JSON.parse(parameters[0][4]));
      later(done, [0, safeArray([200, safeArray([]), JSON.stringify(response)])]);
    },
  };
}

module.exports = { playExcel };
