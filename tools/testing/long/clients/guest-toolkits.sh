# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The clients that are toolkits and servers, each with the least program that makes it draw.

# Each picture stays until a line is typed.
pygame_flips() {
	SDL_VIDEODRIVER=kmsdrm start python3 -c '
import pygame
pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
for name in "2", "3":
    screen.blit(pygame.image.load(f"/tmp/{name}.png"), (0, 0))
    pygame.display.flip()
    input()
pygame.quit()'
	shows_at_each_enter 2 3
	ends
}

qt_paints() {
	QT_QPA_PLATFORM=linuxfb:fb=/dev/fb0 QT_QPA_FB_HIDECURSOR=1 start python3 -c '
from PyQt5 import QtCore, QtGui, QtWidgets
app = QtWidgets.QApplication([])
label = QtWidgets.QLabel()
label.showFullScreen()
typed = QtCore.QSocketNotifier(0, QtCore.QSocketNotifier.Read)
typed.activated.connect(app.quit)
for name in "4", "5":
    label.setPixmap(QtGui.QPixmap(f"/tmp/{name}.png"))
    app.exec()
    input()'
	shows_at_each_enter 4 5
	ends
}

# xorg_runs DRIVER OPTION
xorg_runs() {
	local name
	cat >/tmp/xorg.conf <<-END
		Section "Device"
			Identifier "panel"
			Driver "$1"
			$2
		EndSection
	END
	start /usr/lib/xorg/Xorg :0 vt1 -config /tmp/xorg.conf -logfile /tmp/xorg.log -nocursor \
		-noreset -nolisten tcp
	eventually test -S /tmp/.X11-unix/X0
	for name in 8 9; do
		timeout "$LIMIT" xloadimage -display :0 -quiet -onroot /tmp/$name.png
		shows $name
	done
	kill "$CLIENT"
	ends
}

# gstreamer_plays WIDTH HEIGHT: a video of that size, which kmssink puts in the middle.
gstreamer_plays() {
	local plugins=/tmp/plugins
	mkdir -p $plugins
	ln -sf /usr/lib/aarch64-linux-gnu/gstreamer-1.0/libgstcoreelements.so \
		/usr/lib/aarch64-linux-gnu/gstreamer-1.0/libgstrawparse.so \
		/usr/lib/aarch64-linux-gnu/gstreamer-1.0/libgstkms.so $plugins
	ffmpeg -i /tmp/%d.png -vf "crop=$1:$2" -frames:v 4 -pix_fmt bgr0 -f rawvideo /tmp/video
	ffmpeg -i /tmp/%d.png -vf "crop=$1:$2,pad=$WIDTH:$HEIGHT:-1:-1" -frames:v 4 \
		-sws_dither none /tmp/video%d.pbm
	GST_PLUGIN_SYSTEM_PATH=$plugins start gst-launch-1.0 filesrc location=/tmp/video ! \
		rawvideoparse format=bgrx width="$1" height="$2" framerate=2/1 ! \
		kmssink driver-name=ssd1306
	shows video1 video2 video3 video4
	ends
}
