# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Long steps: a line for each on the screen, and their output in LOG.

LOG=/var/log/ssd1306-install.log
ticker=''

start_log() {
	mkdir -p "${LOG%/*}"
	: >"$LOG"
}

# tick TITLE [FOLDER FILES]: with how many of that many objects the folder has so far. A terminal's
# line is rewritten, and anything else gets a new one each minute.
tick() {
	local start=$SECONDS text objects pause=60 format='    %.0s%s\n'
	[[ ! -t 1 ]] || pause=2 format='\r%s ... %s\033[K'
	# Unlike sleep, read leaves no process behind when this one is killed.
	exec 8<> <(:)
	while ! read -rt $pause -u 8 && kill -0 $$ 2>/dev/null; do
		printf -v text '%d:%02d' $(((SECONDS - start) / 60)) $(((SECONDS - start) % 60))
		if (($# > 1)); then
			objects=$(find "$2" -name '*.o' 2>/dev/null | wc -l) || true
			text+=", $((objects < $3 ? objects : $3)) of $3 files"
		fi
		# shellcheck disable=SC2059 # one of the two above
		printf "$format" "$1" "$text"
	done
}

stop_ticker() {
	[[ -z $ticker ]] || { kill -KILL "$ticker" && wait "$ticker"; } 2>/dev/null || true
	ticker=''
}

# try_step TITLE COMMAND...: sets step_status. The command stays in the foreground, where Ctrl+C
# reaches it. COUNT='FOLDER FILES' is for tick.
try_step() {
	if [[ -t 1 ]]; then printf '%s ...' "$1"; else say "$1 ..."; fi
	say "== $1" >>"$LOG"
	# shellcheck disable=SC2086 # two words, or none
	tick "$1" ${COUNT-} 9>&- &
	ticker=$!
	set +e
	(set -e; "${@:2}") >>"$LOG" 2>&1 </dev/null
	step_status=$?
	set -e
	stop_ticker
	[[ ! -t 1 ]] || printf '\r%s ... %s\033[K\n' "$1" "$( ((step_status)) && echo failed || echo 'done')"
}

# step TITLE COMMAND...: IF_FAILED says what a failure leaves.
step() {
	try_step "$@"
	((step_status)) || return 0
	tail -n 15 "$LOG" | sed -z 's/.*\n== [^\n]*\n//' | sed 's/^/    /' >&2
	die "that step failed; the whole log is $LOG.${IF_FAILED:+ $IF_FAILED}"
}
