# Prints a line of JSON for each value: its bytes, and what it holds, taken from the original.
require 'bigdecimal'
require 'date'
require 'json'
require 'set'
require 'time'

Point = Struct.new(:x, :y)

class Profile
  attr_accessor :friend

  def initialize
    @name = 'Ada'
    @friend = nil
  end
end

class Tags < Array; end

def fixture(name, value, expected = value)
  puts JSON.generate(name: name, format: 'ruby-marshal', base64: [Marshal.dump(value)].pack('m0'), json: JSON.generate(expected))
end

profile = Profile.new
shown = { '@class' => 'Profile', name: 'Ada', friend: nil }
cycle = Profile.new
cycle.friend = [cycle]
text = 'shared text'
time = Time.at(1_700_000_000, 123_456_789, :nsec, in: '+01:00')
utc = Time.at(5, in: 'UTC')

fixture 'hash', { name: '张伟', 'tags' => %i[name vip é é], none: nil, flags: [true, false], empty: {} }
fixture 'numbers', [0, 122, 123, -123, -124, 65_536, -2**30, 2**30, 2**70 + 1, -2**64, 0.1, 0.1, -2.5]
fixture 'string', 'only a sentence'
fixture 'binary', { data: "\xff\x00".b }, { data: ["\xff\x00"].pack('m0') }
fixture 'objects', [profile, Point.new(1, 2), profile], [shown, { '@class' => 'Point', x: 1, y: 2 }, shown]
fixture 'cycle', cycle, shown.merge(friend: [{ '@ref' => '$' }])
fixture 'links after times', [time, utc, text, time, text], [time.getutc.iso8601(9), utc.iso8601, text, time.getutc.iso8601(9), text]
fixture 'library', [BigDecimal('129.95'), Date.new(2024, 2, 29), Rational(1, 3), Set[1, 2], /a+/, String, text, text],
        [129.95, '2024-02-29', '1/3', [1, 2], 'a+', 'String', text, text]
fixture 'subclass and default', [Tags['a'], Hash.new(0).merge(a: 1), { 1 => 2 }], [['a'], { a: 1 }, [[1, 2]]]
