import { closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { sentences, t } from '../../language/messages';
import { Crc64 } from '../../rdb/crc64';
import { HEADER_BYTES, headerOf, type RdbHeader } from '../../rdb/header';
import type { ByteSource } from '../../rdb/reader';
import { RedisFailure } from '../../redis/failure';
import { archiveOf } from '../../util/archives';
import { fileProblemOf, messageOf } from '../../util/errors';

/** Values are views of what was read, so this much stays in memory with each. */
const READ_AHEAD_BYTES = 64 * 1024;

/**
 * An RDB file, which stays open. A server replaces its file by renaming another, and so does not disturb us.
 * Reads are synchronous, as most take microseconds; callers give way between them.
 */
export class RdbFile implements ByteSource {
  readonly size: number;
  readonly header: RdbHeader;
  readonly modifiedAt: number;
  private descriptor?: number;
  private readonly checksum = new Crc64();
  private readonly summed = { bytes: 0, buffer: Buffer.allocUnsafeSlow(4 * READ_AHEAD_BYTES) };

  constructor(readonly path: string) {
    try {
      // Opening a pipe would wait for its writer.
      if (!statSync(path).isFile()) throw new Error(t('it is a folder, a pipe or a device, and not a file'));
      this.descriptor = openSync(path, 'r');
    } catch (error) {
      throw this.unreadable(error);
    }
    try {
      ({ size: this.size, mtimeMs: this.modifiedAt } = this.stats());
      const beginning = this.read(0, 0);
      const header = headerOf(beginning);
      if (!header) {
        throw new RedisFailure(
          'snapshot',
          sentences(t('{path} is not an RDB file.', { path }), otherKindOf(beginning)),
        );
      }
      this.header = header;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read(position: number, count: number): Buffer {
    const length = Math.min(Math.max(count, READ_AHEAD_BYTES), this.size - position);
    return this.fill(Buffer.allocUnsafeSlow(length), position);
  }

  /** Adds the next piece before `end` to the checksum. False once there is none. */
  sumTowards(end: number): boolean {
    const { summed } = this;
    const length = Math.min(summed.buffer.length, end - summed.bytes);
    this.checksum.update(this.fill(summed.buffer.subarray(0, length), summed.bytes));
    summed.bytes += length;
    return summed.bytes < end;
  }

  hasChecksum(stored: Buffer): boolean {
    return this.checksum.matches(stored);
  }

  /** A copy over the file would leave every offset pointing at something else. */
  checkUnchanged(): void {
    const { size, mtimeMs } = this.stats();
    if (size !== this.size || mtimeMs !== this.modifiedAt) throw this.changed();
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private fill(buffer: Buffer, position: number): Buffer {
    for (let filled = 0; filled < buffer.length;) {
      const count = this.use((file) => readSync(file, buffer, filled, buffer.length - filled, position + filled));
      if (count === 0) throw this.changed();
      filled += count;
    }
    return buffer;
  }

  private stats(): Stats {
    return this.use((file) => fstatSync(file));
  }

  private use<Result>(call: (descriptor: number) => Result): Result {
    if (this.descriptor === undefined) {
      throw new RedisFailure('closed', t('{path} has been closed.', { path: this.path }));
    }
    try {
      return call(this.descriptor);
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  private changed(): RedisFailure {
    return new RedisFailure(
      'snapshot',
      t('{path} has changed since it was opened. Open it again.', { path: this.path }),
    );
  }

  private unreadable(error: unknown): RedisFailure {
    const problem = fileProblemOf(error) ?? messageOf(error);
    return new RedisFailure(
      'snapshot',
      t('The RDB file {path} could not be read: {problem}.', { path: this.path, problem }),
    );
  }
}

function otherKindOf(beginning: Buffer): string {
  const archive = archiveOf(beginning);
  const text = beginning.toString('latin1', 0, 64);
  if (archive) return t('It is compressed with {archive}. Unpack it first.', { archive });
  if (beginning.length < HEADER_BYTES) return beginning.length === 0 ? t('It is empty.') : t('It is too short.');
  if (/^(?:\*\d+\r\n|#TS:|file \S+ seq )/.test(text)) {
    return t('It belongs to an append-only log. Open the .base.rdb file.');
  }
  if (/^(?:\xff\xfeR\0E|\xef\xbb\xbfREDIS)/.test(text)) {
    return t('It was saved as text, which changed its bytes. Copy it again.');
  }
  return t('It does not begin with REDIS or VALKEY and a version.');
}
