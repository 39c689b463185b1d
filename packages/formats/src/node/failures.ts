import { fileError } from "../input/errors.js";

const REASONS: Readonly<Record<string, string>> = {
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "its name is too long",
};

/** The system's refusal to read or write a file, in words. Other errors pass as they are. */
export function systemFailure(error: unknown, path: string, verb: "read" | "written"): unknown {
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  const missing =
    verb === "read" ? "there is no such file. Check the name and the folder" : "its folder does not exist";
  return fileError(
    path,
    undefined,
    `The file cannot be ${verb}: ${code === "ENOENT" ? missing : (REASONS[code] ?? code)}.`,
  );
}
