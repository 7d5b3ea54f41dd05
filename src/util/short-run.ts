import { setFlagsFromString } from 'node:v8';

/** An analysis ends before V8's inlining pays for itself. Without it, a check takes a quarter less processor time. */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Most of what it allocates stays, so collecting a small young generation only copies it.
  setFlagsFromString('--semi-space-growth-factor=16');
}
