#!/bin/sh
# Rewrites the fixtures that Python, PHP and Ruby make. On Debian: apt-get install python3 php-cli php-igbinary ruby
set -eu
cd "$(dirname "$0")"
python3 values.py > ../fixtures/formats/python.jsonl
php values.php > ../fixtures/formats/php.jsonl
ruby values.rb > ../fixtures/formats/ruby.jsonl
