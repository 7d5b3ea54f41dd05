// A class as it was when its value was stored, and the ways in which it may have changed since.

const account = ({
  uid = '1L',
  pack = 'com.example.drift',
  name = 'Account',
  fields = '',
  plans = 'FREE, GOLD',
} = {}) => `
package ${pack};

public class ${name} implements java.io.Serializable {
    ${uid && `private static final long serialVersionUID = ${uid};`}
    public enum Plan { ${plans} }
    public Plan plan = Plan.values()[Plan.values().length - 1];
    ${fields || 'public int visits = 3; public String email = "a@example.com";'}
}`;

const before = account();
const withoutUid = account({ uid: '' });
const ONE_FIELD_LESS = 'public int visits;';
const ONE_FIELD_MORE = 'public int visits; public String email; public String phone;';

/** `jdk` and `json` are the findings that we expect for each serializer, as `rule severity`. */
export const DRIFT_CASES = {
  unchanged: { before, after: before, jdk: [], json: [] },
  'unchanged, with no UID': { before: withoutUid, after: withoutUid, jdk: [], json: [] },
  moved: {
    before,
    after: account({ pack: 'com.example.billing' }),
    jdk: ['class-moved warning'],
    json: ['class-moved warning'],
  },
  renamed: {
    before,
    after: account({ name: 'Customer' }),
    jdk: ['class-missing warning'],
    json: ['class-missing warning'],
  },
  'another UID': { before, after: account({ uid: '2L' }), jdk: ['uid-mismatch warning'], json: [] },
  'a UID declared late': { before: withoutUid, after: before, jdk: ['uid-mismatch warning'], json: [] },
  'a field removed': {
    before,
    after: account({ fields: ONE_FIELD_LESS }),
    jdk: ['field-drift warning'],
    json: ['field-drift warning'],
  },
  'a field added': { before, after: account({ fields: ONE_FIELD_MORE }), jdk: ['field-drift info'], json: [] },
  'a field added, with no UID': {
    before: withoutUid,
    after: account({ uid: '', fields: ONE_FIELD_MORE }),
    jdk: ['field-drift warning'],
    json: [],
  },
  'a primitive widened': {
    before,
    after: account({ fields: 'public long visits; public String email;' }),
    jdk: ['field-drift warning'],
    json: [],
  },
  'a String made a StringBuilder': {
    before,
    after: account({ fields: 'public int visits; public StringBuilder email;' }),
    jdk: ['field-drift warning'],
    json: [],
  },
  'a constant removed': {
    before,
    after: account({ plans: 'FREE' }),
    jdk: ['enum-drift warning'],
    json: ['enum-drift warning'],
  },
  'a constant added': { before, after: account({ plans: 'FREE, SILVER, GOLD' }), jdk: [], json: [] },
};

export const fileNameOf = (source) => `${/public class (\w+)/.exec(source)[1]}.java`;
