export const EXIT_CODES = { success: 0, badInput: 1, wrongCall: 2, defect: 70 } as const;

/** Prints why a command failed, and gives its exit code. Only a defect of ours shows a stack trace. */
export function reportFailure(error: unknown): number {
  const { name, message, code, stack } = Object(error) as NodeJS.ErrnoException;
  if (name === 'MeshloomError') {
    console.error(`error: ${message}`);
    return EXIT_CODES.badInput;
  }
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|Invalid typed array length/.test(message)) {
    console.error(
      'error: there is not enough memory.\nUse fewer threads or more parts; --dry-run predicts what a run needs.',
    );
    return EXIT_CODES.badInput;
  }
  console.error(`error: meshloom has a defect. Please report it, with this trace:\n${stack ?? String(error)}`);
  return EXIT_CODES.defect;
}
