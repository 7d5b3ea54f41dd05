import { NULL_VALUE } from '../../../model/java-types';
import { javaText } from '../../java/java-text';
import { fieldOf, nullNode, textOf } from '../../nodes';
import { requiredText, shownAs, type View, type Views } from './view';

const NATIVE_METHOD = '-2';
const BUILT_IN_LOADER = 1;
const JDK_MODULE = 2;

/** As `StackTraceElement.toString` prints it. */
const stackFrame: View = (stored) => {
  const text = (field: string): string => textOf(fieldOf(stored.node, field)) ?? '';
  if (!stored.whole) return undefined;
  const format = Number(text('format'));
  const loader = format & BUILT_IN_LOADER ? '' : text('classLoaderName');
  const version = format & JDK_MODULE ? '' : text('moduleVersion');
  const module = text('moduleName') && text('moduleName') + (version && `@${version}`);
  const origin = (loader && `${loader}/`) + module;
  const line = requiredText(stored, 'lineNumber');
  const file = text('fileName') && text('fileName') + (Number(line) >= 0 ? `:${line}` : '');
  const place = line === NATIVE_METHOD ? 'Native Method' : file || 'Unknown Source';
  return shownAs(stored, 'text', `${origin && `${origin}/`}${text('declaringClass')}.${text('methodName')}(${place})`);
};

const throwable: View = ({ node }) => {
  // A subclass may have a `cause` of its own.
  const shadowed = node.names.indexOf('java.lang.Throwable.cause');
  const place = shadowed >= 0 ? shadowed : node.names.indexOf('cause');
  const cause = node.values[place];
  // A Throwable with no cause names itself.
  if (cause?.kind === 'reference' && cause.target === node) node.values[place] = nullNode(cause.start, cause.end);
  const message = textOf(fieldOf(node, 'detailMessage'));
  node.summary = message === undefined ? node.type : `${node.type}: ${message}`;
  return node;
};

const simpleKey: View = ({ node }) => {
  const params = fieldOf(node, 'params');
  if (params?.kind === 'list') node.summary = `SimpleKey ${javaText(params)}`;
  return node;
};

const nullValue: View = ({ node }) => {
  node.summary = 'null, cached by Spring';
  return node;
};

/** Objects that keep their fields and gain a line that stands for them. */
export const SUMMARY_VIEWS: Views = {
  'java.lang.StackTraceElement': stackFrame,
  'java.lang.Throwable': throwable,
  'org.springframework.cache.interceptor.SimpleKey': simpleKey,
  [NULL_VALUE]: nullValue,
};
