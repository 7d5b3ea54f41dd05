import { latin1Of } from '../util/bytes';

// Tells the encodings apart that Windows uses in China, Korea, Japan and Russia. A log has only a few words in them,
// which is too little for a general detector, so each is judged by how common its characters would be.

const SAMPLE_WORDS = 1000;
const WORD_BYTES = 100;
/** A word with a byte above 127. In Shift-JIS and GBK, the second byte of a character may be a letter or a sign. */
const HIGH_WORD = /[A-Za-z]?[\x80-\xff][\x40-\x7e\x80-\xff]*/g;
const FREQUENT_HANGUL =
  /[이다는의에을를하가한고지서기로사정시리자수어도일대인스해있없습니합할된되오류실패용버요청처캐터값회원문주조중발생했음입력데키및과와으나아보전상성공결제품객읽찾못않러예외직렬화역변환장연작동확]/g;
const RUSSIAN_WORD =
  /(?<![A-Za-z]|\P{ASCII})(?:[А-ЯЁІЇЄҐ]?[а-яёіїєґў]{2,}|[А-ЯЁ][а-яё]|[А-ЯЁ]{4,})(?![A-Za-z]|[^\0-\x7f»…])/gu;

type Judge = (text: string, bytes: string) => number;

/** The share of the characters beyond ASCII that match. */
function shareOf(pattern: RegExp, text: string): number {
  const count = (some: RegExp): number => (text.match(some) ?? []).join('').length;
  return count(pattern) / Math.max(1, count(/\P{ASCII}/gu));
}

/** GB 2312 has the common characters in one block. Any other pair of high bytes is likelier Chinese than Latin-1. */
function shareOfChinese(text: string, bytes: string): number {
  const pairs = bytes.match(/[\x80-\xff][^]?/g) ?? [];
  const share = (pattern: RegExp): number => pairs.filter((pair) => pattern.test(pair)).length / pairs.length;
  const isPossible = !/\ufffd|[A-Za-z]\P{ASCII}[a-z]/u.test(text) && share(/[\x80-\xff]{2}/) > 0.6;
  return Math.max(share(/[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/), isPossible ? 0.55 : 0);
}

/** Each gives a score of about 1 for its own text. Of equal scores, the first wins. */
const JUDGES: Readonly<Record<string, Judge>> = {
  gbk: shareOfChinese,
  // Its bytes are all common Chinese characters too, so it must score higher.
  'euc-kr': (text) => (shareOf(FREQUENT_HANGUL, text) > 0.4 ? 1.1 * shareOf(/[가-힣]/g, text) : 0),
  // Latin-1 before a letter makes a kanji, but never a kana.
  shift_jis: (text, bytes) =>
    /[\x81-\x9f]/.test(bytes) && /[\u3040-\u30ff]|[\u4e00-\u9fff]{2}/.test(text)
      ? shareOf(/[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g, text)
      : 0,
  'windows-1251': (text) => shareOf(RUSSIAN_WORD, text),
};

/** For bytes that are not UTF-8. */
export function likeliestEncoding(bytes: Uint8Array): string {
  const words: string[] = [];
  for (const [word] of latin1Of(bytes).matchAll(HIGH_WORD)) {
    if (words.push(word.slice(0, WORD_BYTES)) === SAMPLE_WORDS) break;
  }
  const sample = words.join(' ');
  let best = { encoding: 'latin1', score: 0.5 };
  for (const [encoding, judge] of Object.entries(JUDGES)) {
    const score = judge(new TextDecoder(encoding).decode(Buffer.from(sample, 'latin1')), sample);
    if (score > best.score) best = { encoding, score };
  }
  return best.encoding;
}
