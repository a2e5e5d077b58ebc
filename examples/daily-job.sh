#!/bin/sh
# One day of a study called "city": sh daily-job.sh DAY. The two lines with city.js stand in for your own systems.
set -e
here=$(dirname "$0")

node "$here/city.js" morning "$1"
npx cahoots roster city roster.csv
npx cahoots next city --present at-work.csv --pairs --out offers.csv
node "$here/city.js" evening "$1"
npx cahoots record city --round "$1" answers.csv
npx cahoots result city --csv > standings.csv
