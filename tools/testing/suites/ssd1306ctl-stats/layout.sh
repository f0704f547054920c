# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Labels, and how the glass is filled.

is_in_manual() {
	"$1" | pnmtopng | pngtopnm | cmp - <(pngtopnm "$TOP/Documentation/images/$2")
}

# The yellow rows depend on the title alone.
keeps_to_band() {
	cmp <(page 128x64 "$@" | pamcut -height 16) <(page 128x64 | pamcut -height 16)
}

# fills SIZE ITEMS: more than half of each side
fills() {
	local width height
	read -r width height < <(drawn --size "$1" stats --once --items "$2" | pnmcrop -black | pamfile -size)
	echo "${width}x$height"
	((2 * width > ${1%x*} && 2 * height > ${1#*x}))
}

# tells_apart SIZE ITEM ITEM: their figures are the same, so only the labels can.
tells_apart() {
	drawn --size "$1" stats --once --items "$2,$3" >one.pbm &&
		differs gives one.pbm --size "$1" stats --once --items "$3,$2"
}

# halves_differ ITEM ITEM: they get a half of the glass each.
halves_differ() {
	drawn --size 32x128 stats --once --items "$1,$2" >both.pbm &&
		differs cmp <(pamcut -height 64 both.pbm | pnmcrop -black) <(pamcut -top 64 both.pbm | pnmcrop -black)
}

# on_tiny COMMAND
on_tiny() {
	drawn --size 32x26 stats --once --items '' --command "$1"
}

marks_cut() {
	local long
	long=$(printf 'm%.0s' {1..40})
	cmp <(on_tiny "echo $long") <(on_tiny "echo ${long::27}…") &&
		differs cmp <(on_tiny "echo $long") <(on_tiny "echo ${long::28}")
}

check "stats is as the README shows it" is_in_manual stats_picture stats.png
check "stats is as the manual shows it on other glass" is_in_manual sizes_picture stats-sizes.png
check "stats keeps to the yellow rows" keeps_to_band --command 'echo a' --command 'echo b'
for size in 1x1 16x96 64x128 1024x3; do
	check "stats copes with $size" says 0 '^$' --size $size stats --once --command 'seq -s, 200' \
		--label "$(seq -s, 99)" --items "ip,$(seq -s. 99):cpu,memory-bytes"
done
for size in 128x64 96x16 72x40 64x32; do
	check "one item fills $size" fills $size temp
done
check "two items fill 128x64" fills 128x64 host,ip
check "a line that is cut ends in a mark" marks_cut

mount -t tmpfs none /mnt
for disk in backup1 backup2 {a,b}/data Données Фото dev-disk-by-uuid-{1111,2222} a-long-name-{1,2}-with-a-long-end; do
	mkdir -p "/mnt/$disk"
	mount -t tmpfs none "/mnt/$disk"
done
check "disks go by their whole names" alike disk=/mnt/backup1,disk=/mnt/backup2/ backup1:disk=/mnt,backup2:disk=/mnt
check "names keep their letters" alike disk=/mnt/Données,disk=/mnt/Фото Données:disk=/mnt,Фото:disk=/mnt
check "like names get more of their paths" alike disk=/mnt/a/data,disk=/mnt/b/data a/data:disk=/mnt,b/data:disk=/mnt
check "one disk twice gets a number" alike disk=/mnt/backup1,disk=/mnt/backup1/ 'backup1:disk=/mnt,backup1 2:disk=/mnt'
check "a share and its bytes differ" alike memory,memory-bytes 'RAM:memory,RAM used:memory-bytes'
check "two addresses have labels" alike ip=eth0,ip=switch eth0:ip=eth0,switch:ip=switch
check "shortened labels keep their ends" tells_apart 64x32 disk=/mnt/dev-disk-by-uuid-{1111,2222}
check "shortened labels that differ in the middle still do" halves_differ disk=/mnt/a-long-name-{1,2}-with-a-long-end
hostname nas.example.org
check "the host name is without its domain" reads host nas
printf Küche >/proc/sys/kernel/hostname 2>/dev/null && check "a host name keeps its letters" reads host Küche

while read -r pattern options; do
	# shellcheck disable=SC2086 # several words
	check "stats refuses $options" says 2 "$pattern" stats $options
done <<EOF
no.item..gpu --items cpu,gpu
no.item..cpu=1 --items cpu=1
no.item..temp=K --items temp=K
label.goes.first --items cpu:Busy
named.twice --items cpu,cpu
names.nothing --items ,
two.items.have --items A:cpu,A:memory
is.empty --items :cpu
label.follows --items cpu --label A --command true
uptime..belongs.to.no --items host, uptime
07:00-23:00 --hours 7
07:00-23:00 --hours 7-25
07:00-23:00 --hours 7:60-9
07:00-23:00 --hours 8-8
1.to.3600 --interval 0
0.to.3600 --page-time=
no.use --once --timeout 5
no.use --once --page-time 5
EOF
check "--p is still --preview" ssd1306ctl --p short.png clear
