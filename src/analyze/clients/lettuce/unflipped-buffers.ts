// Lettuce sends a buffer from its position to its limit.
import { say } from '../../../faults/fault';
import { UNFLIPPED_BUFFER } from '../../../faults/unflipped-buffer';
import { t } from '../../../language/messages';
import { isBefore } from '../../../model/serializer-facts';
import type { Scope } from '../../evaluate/scope';
import type { Value } from '../../evaluate/values';
import { insertion } from '../../fixes/edits';
import { runProbe } from '../../library/own-serializers';
import type { Node } from '../../syntax/ir';
import { someNode } from '../../syntax/walk';

/** Notes each method of a codec that returns its buffer with the position behind the data. */
export function noteUnflippedBuffers(codec: Value, scope: Scope): void {
  const owner = codec.kind === 'object' ? codec.instance.class : undefined;
  for (const method of owner?.declaration.methods.filter(({ name }) => /^encode(?:Key|Value)$/.test(name)) ?? []) {
    const run = runProbe(codec, method.name, scope, (input) => [input]);
    if (!run?.returnsUnflipped) continue;
    const returned: Node[] = [];
    someNode(method.body, (node) => node.kind === 'return' && !!node.value && returned.push(node.value) < 0);
    const { unit } = owner!;
    const [only, other] = returned;
    // Before Java 9, flip() returns a Buffer.
    const canChain = only && !other && !isBefore(scope.machine.versions.java, 9);
    scope.frame.root.observations.push({
      kind: 'fault',
      site: { unit, span: method },
      statement: say(UNFLIPPED_BUFFER, 'returned', { method: method.name }),
      fix: canChain
        ? { title: t('Call flip() on the buffer'), edits: [insertion(unit, only.end, '.flip()')] }
        : undefined,
    });
  }
}
