/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM ssd1306

#if !defined(SSD1306_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define SSD1306_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#define SSD1306_TRACE_NAME 32

TRACE_EVENT(ssd1306_flush,
	    TP_PROTO(struct device *dev, unsigned int start_line, unsigned int writes,
		     unsigned int bytes, int error),
	    TP_ARGS(dev, start_line, writes, bytes, error),
	    TP_STRUCT__entry(__array(char, device, SSD1306_TRACE_NAME)
			     __field(unsigned int, start_line)
			     __field(unsigned int, writes)
			     __field(unsigned int, bytes)
			     __field(int, error)),
	    TP_fast_assign(strscpy_pad(__entry->device, dev_name(dev), SSD1306_TRACE_NAME);
			   __entry->start_line = start_line;
			   __entry->writes = writes;
			   __entry->bytes = bytes;
			   __entry->error = error;),
	    TP_printk("%s start_line=%u writes=%u bytes=%u error=%d", __entry->device,
		      __entry->start_line, __entry->writes, __entry->bytes, __entry->error));

TRACE_EVENT(ssd1306_recovery,
	    TP_PROTO(struct device *dev, unsigned int attempt, unsigned int max_transfer,
		     int error),
	    TP_ARGS(dev, attempt, max_transfer, error),
	    TP_STRUCT__entry(__array(char, device, SSD1306_TRACE_NAME)
			     __field(unsigned int, attempt)
			     __field(unsigned int, max_transfer)
			     __field(int, error)),
	    TP_fast_assign(strscpy_pad(__entry->device, dev_name(dev), SSD1306_TRACE_NAME);
			   __entry->attempt = attempt;
			   __entry->max_transfer = max_transfer;
			   __entry->error = error;),
	    TP_printk("%s attempt=%u max_transfer=%u error=%d", __entry->device,
		      __entry->attempt, __entry->max_transfer, __entry->error));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH bus
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
