import type { ByteTable } from '../browse/byte-table';
import type { Edit } from '../model/edits';
import { fingerprintOf, type Fingerprint } from '../redis/image-comparison';
import type { Expiry, KeyImage } from '../redis/key-image';
import type { BackupEntry } from './backup';
import type { Change } from './plan';

/**
 * A change with the fingerprint of what its key held at the preview. There may be a million, so their names are in a
 * shared table: two Buffers would double the size of each.
 */
export class PlannedChange implements Change, Fingerprint {
  readonly redisType: string;
  readonly digest: string;
  readonly expiry: Expiry | null;
  /** Declared only, so that the changes of a bulk repair have no such field. */
  declare edit?: Edit;
  private readonly keyId: number;
  private readonly targetId: number | undefined;

  constructor(
    private readonly names: ByteTable,
    readonly kind: BackupEntry['kind'],
    key: Buffer,
    image: KeyImage,
    target?: Buffer,
    readonly fields = 0,
  ) {
    this.redisType = image.redisType;
    ({ digest: this.digest, expiry: this.expiry } = fingerprintOf(image));
    this.keyId = names.intern(key);
    this.targetId = target && names.intern(target);
  }

  get key(): Buffer {
    return this.names.get(this.keyId);
  }

  get target(): Buffer | undefined {
    return this.targetId === undefined ? undefined : this.names.get(this.targetId);
  }
}
