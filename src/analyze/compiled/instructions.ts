// A method's bytecode as a list of instructions, with the many short forms made alike.
import { t } from '../../language/messages';
import type { TypeRef } from '../syntax/ir';
import { ByteReader, ClassFileError } from './byte-reader';
import { Attributes, type ClassFile, type CompiledMember } from './class-file';
import { fieldType } from './signatures';

export const OP = {
  null: 1,
  pushInt: 17,
  constant: 18,
  load: 21,
  arrayLoad: 46,
  store: 54,
  arrayStore: 79,
  pop: 87,
  pop2: 88,
  dup: 89,
  dup2X2: 94,
  swap: 95,
  increment: 132,
  ifZero: 153,
  ifEqual: 159,
  ifLessOrEqual: 164,
  ifSame: 165,
  ifNotSame: 166,
  goto: 167,
  tableSwitch: 170,
  lookupSwitch: 171,
  returnValue: 172,
  returnVoid: 177,
  getStatic: 178,
  putStatic: 179,
  getField: 180,
  putField: 181,
  invokeVirtual: 182,
  invokeSpecial: 183,
  invokeStatic: 184,
  invokeInterface: 185,
  invokeDynamic: 186,
  new: 187,
  newPrimitiveArray: 188,
  newArray: 189,
  arrayLength: 190,
  throw: 191,
  cast: 192,
  instanceOf: 193,
  monitorEnter: 194,
  monitorExit: 195,
  wide: 196,
  newArrays: 197,
  ifNull: 198,
  ifNotNull: 199,
};

export interface Instruction {
  op: number;
  /** Its offset in the method's code. */
  pc: number;
  /** A slot, an index into the pool, or a number. */
  operand: number;
  /** For a load or a store: 0 to 4 for int, long, float, double and reference. For `newArrays`: the dimensions. */
  variant: number;
  /** The indexes of the instructions that it may jump to. A switch has its default first. */
  targets: number[];
  /** A switch's numbers, for the targets after the default. */
  cases?: number[];
}

export interface LocalVariable {
  slot: number;
  start: number;
  end: number;
  name: string;
  type: TypeRef;
}

export interface Code {
  instructions: Instruction[];
  /** Empty if the class was compiled without debugging information. */
  variables: LocalVariable[];
  /** The indexes of the instructions at which exceptions are caught. */
  handlers: number[];
  /** Where the code begins in the class file. */
  offset: number;
}

export function codeOf(method: CompiledMember, { pool }: ClassFile): Code | undefined {
  const reader = method.attributes.get('Code');
  if (!reader) return undefined;
  reader.skip(4);
  const offset = reader.skip(reader.u4());
  const instructions = instructionsIn(new ByteReader(reader.bytes, offset, reader.position));
  const caughtAt = new Set(reader.list(() => [reader.u4(), reader.u2(), reader.u2()][1]!));
  const handlers = instructions.flatMap(({ pc }, index) => (caughtAt.has(pc) ? index : []));
  const attributes = new Attributes(reader, pool);
  const variables = new Map<string, LocalVariable>();
  // The second table repeats the variables of generic types, with their arguments.
  for (const table of [attributes.get('LocalVariableTable'), attributes.get('LocalVariableTypeTable')]) {
    table?.list(() => {
      const [start, length, name, type, slot] = [
        table.u2(),
        table.u2(),
        pool.text(table.u2()),
        pool.text(table.u2()),
        table.u2(),
      ];
      variables.set(`${slot} ${start}`, { slot, start, end: start + length, name, type: fieldType(type) });
    });
  }
  return { instructions, variables: [...variables.values()], handlers, offset };
}

export function isConditional({ op }: Instruction): boolean {
  return (op >= OP.ifZero && op <= OP.ifNotSame) || op === OP.ifNull || op === OP.ifNotNull;
}

export function leavesMethod({ op }: Instruction): boolean {
  return op === OP.returnValue || op === OP.returnVoid || op === OP.throw;
}

/** Whether the method can return after it has caught an exception. */
export function swallowsExceptions({ instructions, handlers }: Code): boolean {
  const reached = new Set(handlers);
  for (const index of reached) {
    const instruction = instructions[index];
    if (!instruction || instruction.op === OP.throw) continue;
    if (leavesMethod(instruction)) return true;
    if (isConditional(instruction) || instruction.targets.length === 0) reached.add(index + 1);
    for (const target of instruction.targets) reached.add(target);
  }
  return false;
}

function instructionsIn(reader: ByteReader): Instruction[] {
  const base = reader.position;
  const instructions: Instruction[] = [];
  while (reader.position < reader.end) {
    const pc = reader.position - base;
    instructions.push({ pc, operand: 0, variant: 0, targets: [], ...readInstruction(reader, pc) });
  }
  const indexes = new Map(instructions.map(({ pc }, index) => [pc, index]));
  for (const instruction of instructions) {
    instruction.targets = instruction.targets.map((jump) => {
      const index = indexes.get(instruction.pc + jump);
      if (index === undefined) throw new ClassFileError(t('A jump in the class file leads nowhere.'));
      return index;
    });
  }
  return instructions;
}

/** `targets` holds distances here. */
function readInstruction(reader: ByteReader, pc: number): Partial<Instruction> & { op: number } {
  const first = reader.u1();
  const op = first === OP.wide ? reader.u1() : first;
  const slot = (): number => (first === OP.wide ? reader.u2() : reader.u1());
  const within = (low: number, high: number): boolean => op >= low && op <= high;
  if (within(2, 8)) return { op: OP.pushInt, operand: op - 3 };
  if (within(16, 17)) return { op: OP.pushInt, operand: op === 16 ? reader.s1() : reader.s2() };
  if (within(18, 20)) return { op: OP.constant, operand: op === 18 ? reader.u1() : reader.u2() };
  for (const kind of [OP.load, OP.store]) {
    if (within(kind, kind + 4)) return { op: kind, variant: op - kind, operand: slot() };
    if (within(kind + 5, kind + 24)) return { op: kind, variant: (op - kind - 5) >> 2, operand: (op - kind - 5) & 3 };
  }
  for (const kind of [OP.arrayLoad, OP.arrayStore]) if (within(kind, kind + 7)) return { op: kind, variant: op - kind };
  if (op === OP.increment) return { op, operand: slot(), variant: slot() };
  if (within(OP.ifZero, OP.goto) || within(OP.ifNull, OP.ifNotNull)) return { op, targets: [reader.s2()] };
  if (op === 200) return { op: OP.goto, targets: [reader.s4()] };
  if (within(OP.tableSwitch, OP.lookupSwitch)) return readSwitch(reader, op, pc);
  if (within(OP.returnValue, OP.returnVoid - 1)) return { op: OP.returnValue };
  if (within(OP.invokeInterface, OP.invokeDynamic)) return { op, operand: reader.u4() >>> 16 };
  if (op === OP.newPrimitiveArray) return { op, operand: reader.u1() };
  if (op === OP.newArrays) return { op, operand: reader.u2(), variant: reader.u1() };
  if (within(OP.getStatic, OP.newArray) || within(OP.cast, OP.instanceOf)) return { op, operand: reader.u2() };
  // No compiler has written subroutines since Java 6.
  if (op > OP.ifNotNull || within(168, 169) || op === OP.wide) {
    throw new ClassFileError(t('The instruction {op} is not supported.', { op }));
  }
  return { op };
}

function readSwitch(reader: ByteReader, op: number, pc: number): Partial<Instruction> & { op: number } {
  reader.skip(3 - (pc % 4));
  const otherwise = reader.s4();
  const low = op === OP.tableSwitch ? reader.s4() : undefined;
  const count = low === undefined ? reader.s4() : reader.s4() - low + 1;
  const arms = reader.list((index) => [low === undefined ? reader.s4() : low + index, reader.s4()] as const, count);
  return {
    op: OP.tableSwitch,
    targets: [otherwise, ...arms.map(([, jump]) => jump)],
    cases: arms.map(([value]) => value),
  };
}
