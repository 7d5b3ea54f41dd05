export interface Frame {
  /** The class and method, as in `a.Outer$Inner.run`. */
  method: string;
  /** The source file's name. Generated classes have none. */
  file?: string;
  /** Counted from 1. */
  line?: number;
}

/** One exception of a chain, or a line of the log that has no trace. */
export interface Thrown {
  /** Its class and message, with whatever the logger put before them. */
  text: string;
  line: number;
  frames: Frame[];
}

/** An exception and its causes, innermost first. */
export type Trace = Thrown[];

/** The frames of the whole chain, nearest to the failure first. */
export function framesOf(trace: Trace): Frame[] {
  return trace.flatMap(({ frames }) => frames);
}

/** The frame's top-level class, so that nested classes, lambdas and proxies count as the class they belong to. */
export function classOf({ method }: Frame): { package: string; name: string } {
  const parts = method.split('.').slice(0, -1);
  const [name = ''] = (parts.pop() ?? '').split('$');
  return { package: parts.join('.'), name };
}
