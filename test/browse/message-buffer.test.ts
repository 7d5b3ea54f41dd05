import { expect, test } from 'vitest';
import { BUFFER_LIMITS, MessageBuffer } from '../../src/browse/message-buffer';
import { previewOf } from '../../src/browse/preview';

test('the oldest messages make room, by count and by size', () => {
  const buffer = new MessageBuffer();
  for (let count = 0; count < 2000; count++) buffer.add('news', Buffer.from('x'));
  expect([buffer.received, buffer.size, buffer.newestFirst()[0].number]).toEqual([2000, BUFFER_LIMITS.messages, 2000]);

  const huge = Buffer.alloc(BUFFER_LIMITS.bytesEach + 1);
  for (let count = 0; count < 3; count++) buffer.add('news', huge);
  const kept = buffer.newestFirst().map(({ bytes, size }) => [bytes.buffer.byteLength, size]);
  expect(kept).toEqual(Array(2).fill([BUFFER_LIMITS.bytesEach, huge.length]));
});

test('a preview is short, exact and leads with the class', () => {
  expect(previewOf(Buffer.from('{"@class":"com.example.Order","id":9007199254740993}'))).toEqual({
    text: 'Order {"id":9007199254740993}',
    format: 'Typed JSON',
  });
  expect(previewOf(Buffer.from('word '.repeat(1000))).text).toHaveLength(201);
  expect(previewOf(Buffer.alloc(1 << 20)).text).toBe('1 MiB');
});

test("a stream's message counts once, and its fields share one limit", () => {
  const buffer = new MessageBuffer();
  const value = Buffer.alloc(BUFFER_LIMITS.bytesEach - 1);
  buffer.addFields(
    '1-0',
    ['a', 'b', 'c'].map((name) => ({ name, value })),
  );
  expect([buffer.received, buffer.size]).toEqual([1, 1]);
  expect(buffer.newestFirst()[0].fields.map(({ bytes }) => bytes.length)).toEqual([value.length, 1, 0]);
});
