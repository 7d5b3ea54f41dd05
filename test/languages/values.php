<?php
// Prints a line of JSON for each value: its bytes, and what it holds, taken from the original.
namespace Shop;

enum Level: string { case Gold = 'g'; }

class Account { private $secret = 'inherited'; private $id = 1; }

class Profile extends Account {
    public $name = 'Ada';
    protected $level = Level::Gold;
    private $id = 2;
    public $friend;
}

class Packed {
    public function __serialize() { return ['size' => 3]; }
    public function __unserialize($data) {}
}

// A session cannot start once something has been printed.
ob_start();

function fixture($name, $format, $bytes, $expected) {
    $json = json_encode($expected);
    echo json_encode(['name' => "$format: $name", 'format' => $format, 'base64' => base64_encode($bytes), 'json' => $json]), "\n";
}

$profile = new Profile();
$shown = ['@class' => Profile::class, 'secret' => 'inherited', Account::class . '::id' => 1, 'name' => 'Ada', 'level' => 'Gold', 'id' => 2, 'friend' => null];
$cycle = new Profile();
$cycle->friend = [$cycle];
$text = 'held by reference';
$list = ['one'];
$plain = ['name' => '张伟 "a";}', 'age' => -37, 'big' => PHP_INT_MIN, 'wide' => [300, 70000, PHP_INT_MAX], 'rating' => 4.25,
    'flags' => [true, false, null], 'empty' => [], 'none' => '', 'sparse' => [3 => 'name', 'x' => 'name']];

$values = [
    'array' => [$plain, $plain],
    'string' => ['only a sentence', 'only a sentence'],
    'integer' => [37, 37],
    'binary' => [['data' => "\xff\x00"], ['data' => base64_encode("\xff\x00")]],
    'object' => [$profile, $shown],
    'shared' => [[[], $profile, $profile, Level::Gold, $late = new Packed(), $late], [[], $shown, $shown, 'Gold', $packed = ['@class' => Packed::class, 'size' => 3], $packed]],
    'cycle' => [$cycle, [...$shown, 'friend' => [['@ref' => '$']]]],
    'references' => [[&$text, &$text, &$list, &$list, $profile, $profile], [$text, $text, $list, $list, $shown, $shown]],
];
foreach ($values as $name => [$value, $expected]) {
    fixture($name, 'php', serialize($value), $expected);
    fixture($name, 'igbinary', igbinary_serialize($value), $expected);
}

session_start(['use_cookies' => 0, 'cache_limiter' => '', 'save_path' => sys_get_temp_dir()]);
$_SESSION = ['visits' => 3, 'user' => $profile, 'again' => $profile];
$session = @session_encode();
session_destroy();
fixture('session', 'php', $session, ['visits' => 3, 'user' => $shown, 'again' => $shown]);
