import { expect, test } from 'vitest';
import { decodeFileText } from '../../src/workspace/text-encoding';

test('one stray byte costs UTF-8 text that byte alone', () => {
  const bytes = Buffer.concat([Buffer.from('用户不存在: '), Buffer.of(0xac)]);
  expect(decodeFileText(bytes)).toBe('用户不存在: \ufffd');
});

test('Latin-1 that happens to hold one UTF-8 character stays Latin-1', () => {
  expect(decodeFileText(Buffer.from('Länge für Öl, Ã¤', 'latin1'))).toBe('Länge für Öl, Ã¤');
});

/** Node has no encoder for these, so each character is looked up in what its decoder gives. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const spellings = new Map();
  for (let code = 0xffff; code > 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    if (code > 0x80ff || code <= 0xff) spellings.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Buffer.from([...text].flatMap((character) => spellings.get(character)));
}

test.each([
  ['gbk', ['缓存', '用户不存在', '读取缓存失败，请稍后重试', '反序列化错误', '訂單處理']],
  ['shift_jis', ['エラー', '処理失敗', 'キャッシュの読み込みに失敗しました', '表示ソート']],
  ['euc-kr', ['오류', '캐시 조회 실패', '사용자를 찾을 수 없습니다', '주문 처리 중 예외가 발생했습니다']],
  ['windows-1251', ['Ошибка', 'сбой', 'Не удалось прочитать кэш', 'ОШИБКА чтения', 'Помилка читання з кешу']],
  [
    'latin1',
    ['Größe', 'échec de la désérialisation à Orléans', 'configuração inválida', 'Übergröße für Äpfel', '¿Año?'],
  ],
])('a log in %s is read, however few words it has', (encoding, messages) => {
  const logs = messages.map((message) => `ERROR a.B : ${message}\njava.io.EOFException: "${message}"\n`);
  const saved = encoded(logs.join('\x01'), encoding).toString('latin1').split('\x01');
  expect(saved.map((bytes) => decodeFileText(Buffer.from(bytes, 'latin1')))).toEqual(logs);
});
