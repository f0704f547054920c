# SPDX-License-Identifier: GPL-2.0-only
# awk -f igt-verdict.awk EXPECTED-FAILURES SSD130X-LOG SSD1306-LOG: one verdict a test.

function after(words,    text) {
	text = $0
	while (words--)
		sub(/^ *[^ ]+ */, "", text)
	return text
}

function verdict(name, result, detail) {
	if (!(name in peer))
		return "not ok " name ": no result from ssd130x"
	if (peer[name] == "pass" && result != "pass")
		return "not ok " name ": ssd130x passes, but here: " result " " detail
	if (name in reason) {
		if (result != "fail")
			return "not ok " name ": listed as a failure, but here: " result
		if (reason[name] == "")
			return "not ok " name ": listed as a failure with no reason"
		return "ok " name " # SKIP expected failure: " reason[name]
	}
	if (result == "skip")
		return "ok " name " # SKIP " (detail == "" ? "IGT gives no reason" : detail)
	return result == "pass" ? "ok " name : "not ok " name ": " detail
}

FILENAME == ARGV[1] && /^[a-z]/ { reason[$1] = after(1) }
FILENAME == ARGV[2] && $1 == "igt:" { peer[$2] = $3 }
FILENAME == ARGV[3] && $1 == "igt:" {
	ran[$2]
	passed += $3 == "pass"
	print verdict($2, $3, after(3))
}

END {
	for (name in peer)
		if (!(name in ran))
			print "not ok " name ": ran on ssd130x only"
	for (name in reason)
		if (!(name in ran))
			print "not ok " name ": listed as a failure, but did not run"
	if (!passed)
		print "not ok igt: no test passed"
}
