#!/bin/bash
# Real statements and news stories to rows, beside the Python libraries that people use for that.
# Then gzip beside zcat and sgmlnorm side by side, and the memory that a gigabyte takes.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

WILD=${SHARED:-$ROOT/../shared}/wild
[ -d "$WILD" ] || { echo "records: no real samples in $WILD" && exit 0; }

cat >ofx.py <<'END'
import csv, sys, warnings, ofxparse
warnings.simplefilter("ignore")
out = csv.writer(sys.stdout)
for account in ofxparse.OfxParser.parse(open(sys.argv[1], "rb")).accounts:
    for t in account.statement.transactions:
        out.writerow([account.account_id, t.type, t.date, t.amount, t.id, t.payee, t.memo])
END
cat >soup.py <<'END'
import json, sys, bs4
for story in bs4.BeautifulSoup(open(sys.argv[1], encoding="latin-1"), "lxml").find_all("reuters"):
    print(json.dumps({**story.attrs, **{e.name: e.get_text() for e in story.find_all(True)}}))
END

# usage: copies COUNT FILE
copies() {
    seq "$1" | sed "s|.*|$2|" | xargs -d '\n' cat
}

# One statement with its transactions 2,000 times over, and as many stories as Reuters has in six files.
sed -n '/<STMTTRN>/p' "$WILD/ofx/bank_medium.ofx" >transactions
{ sed '/<STMTTRN>/,$d' "$WILD/ofx/bank_medium.ofx" && copies 2000 transactions &&
    sed -n '/<\/BANKTRANLIST>/,$p' "$WILD/ofx/bank_medium.ofx"; } >long.ofx
copies 120 "$WILD/reuters/first-50.sgm" >stories.sgm
gzip <stories.sgm >stories.sgm.gz

CSV='sgmlnorm -T csv --split STMTTRN --with ACCTID'
RECORDS='sgmlnorm --no-dtd -T records --split REUTERS'
compare "6,000 transactions to CSV, beside ofxparse" "$CSV long.ofx" "/usr/bin/python3 ofx.py long.ofx"
compare "6,000 stories to records, beside BeautifulSoup" "$RECORDS stories.sgm" \
    "/usr/bin/python3 soup.py stories.sgm"
compare "the same from gzip, beside zcat |" "$RECORDS stories.sgm.gz" \
    "sh -c 'zcat stories.sgm.gz | $RECORDS'"
# shellcheck disable=SC2086
copies 130 stories.sgm.gz | peak_memory "1 GB of stories from gzip to CSV" ${RECORDS/records/csv}
# shellcheck disable=SC2086
copies 1000 long.ofx | peak_memory "1 GB of statements to CSV" $CSV
