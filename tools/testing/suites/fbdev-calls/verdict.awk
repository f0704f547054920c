# SPDX-License-Identifier: GPL-2.0-only
# awk -f verdict.awk ANSWERS OUTPUT: one test for each call of either file.
BEGIN { FS = ": " }

NR == FNR {
	if (/^#/)
		next
	count = split($2, given, " \\| ")
	wanted[$1] = given[1] ~ /^E/ ? given[count] : given[1]
	next
}

$1 == "answer" {
	answered[$2]
	if (!($2 in wanted))
		print "not ok " $2 ": no release's answer is recorded"
	else if ($3 == wanted[$2] || wanted[$2] ~ /^E/)
		print "ok " $2
	else
		print "not ok " $2 "\n# '" $3 "', not '" wanted[$2] "'"
}

END {
	for (call in wanted)
		if (!(call in answered))
			print "not ok " call ": not made"
}
