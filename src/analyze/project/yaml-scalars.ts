// Spring Boot reads YAML 1.1 with SnakeYAML, which makes numbers and booleans of plain text before Boot binds it.

/** SnakeYAML takes longer text for a string without looking. */
const MAX_NUMBER_LENGTH = 1024;
const NULL = /^(?:~|null|Null|NULL|)$/;
const TRUE = /^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const INTEGER = /^(?:0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*|0_*[0-7][0-7_]*|0|[1-9][\d_]*(?::[0-5]?\d)*)$/;
const FLOAT = /^(?:(?:\d[\d_]*\.[\d_]*|\.[\d_]+)(?:[eE][-+]?\d+)?|\d[\d_]*[eE][-+]?\d+)$/;

/** The text that Boot binds for a value without quotes: `012345` is octal, and becomes `5349`. */
export function boundText(plain: string): string {
  if (NULL.test(plain)) return '';
  if (TRUE.test(plain) || FALSE.test(plain)) return String(TRUE.test(plain));
  if (plain.length > MAX_NUMBER_LENGTH) return plain;
  const unsigned = plain.replace(/^[-+]/, '');
  const digits = unsigned.replaceAll('_', '');
  const isNegative = plain.startsWith('-');
  if (INTEGER.test(unsigned)) {
    // `1:30` is in base 60.
    const parts = digits.replace(/^0(?=\d)/, '0o').split(':');
    return String(parts.reduce((sum, part) => sum * 60n + BigInt(part), 0n) * (isNegative ? -1n : 1n));
  }
  return FLOAT.test(unsigned) && digits !== '.' ? (isNegative ? '-' : '') + javaDouble(Number(digits)) : plain;
}

/** As `Double.toString` writes a number that is not negative. */
function javaDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const isPlain = value === 0 || (value >= 1e-3 && value < 1e7);
  const [mantissa = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}${exponent ? `E${Number(exponent)}` : ''}`;
}
