const REASONS: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EBUSY: "another program has it open",
  EEXIST: "it exists. Add --force to overwrite it",
};

/** A failure of the file system, in plain words. */
export function fileError(action: "read" | "write", path: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot ${action} ${path}: ${REASONS[code] ?? message}.`, { cause });
}
