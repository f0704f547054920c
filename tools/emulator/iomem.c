// SPDX-License-Identifier: GPL-2.0-only
/* A dma-buf that maps as I/O memory, as a graphics card's own RAM does. */

#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "emu.h"

static struct sg_table *emu_iomem_map(struct dma_buf_attachment *attachment,
				      enum dma_data_direction direction)
{
	struct sg_table *table = kzalloc(sizeof(*table), GFP_KERNEL);
	struct dma_buf *buf = attachment->dmabuf;
	int ret;

	if (!table)
		return ERR_PTR(-ENOMEM);
	ret = sg_alloc_table(table, 1, GFP_KERNEL);
	if (!ret) {
		sg_set_buf(table->sgl, buf->priv, buf->size);
		ret = dma_map_sgtable(attachment->dev, table, direction, 0);
	}
	if (!ret)
		return table;
	sg_free_table(table);
	kfree(table);
	return ERR_PTR(ret);
}

static void emu_iomem_unmap(struct dma_buf_attachment *attachment, struct sg_table *table,
			    enum dma_data_direction direction)
{
	dma_unmap_sgtable(attachment->dev, table, direction, 0);
	sg_free_table(table);
	kfree(table);
}

/* It is RAM underneath, which the I/O accessors can read as well. */
static int emu_iomem_vmap(struct dma_buf *buf, struct iosys_map *map)
{
	iosys_map_set_vaddr_iomem(map, (void __force __iomem *)buf->priv);
	return 0;
}

static int emu_iomem_mmap(struct dma_buf *buf, struct vm_area_struct *vma)
{
	return vm_iomap_memory(vma, virt_to_phys(buf->priv), buf->size);
}

static void emu_iomem_release(struct dma_buf *buf)
{
	free_pages_exact(buf->priv, buf->size);
}

static const struct dma_buf_ops emu_iomem_ops = {
	.map_dma_buf = emu_iomem_map,
	.unmap_dma_buf = emu_iomem_unmap,
	.vmap = emu_iomem_vmap,
	.mmap = emu_iomem_mmap,
	.release = emu_iomem_release,
};

/* Command 0 returns the descriptor of a new buffer of at least @size bytes. */
static long emu_iomem_ioctl(struct file *file, unsigned int command, unsigned long size)
{
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	struct dma_buf *buf;
	int fd;

	if (command)
		return -ENOTTY;
	if (!size || size > SZ_1M)
		return -EINVAL;
	info.ops = &emu_iomem_ops;
	info.size = PAGE_ALIGN(size);
	info.flags = O_RDWR;
	info.priv = alloc_pages_exact(info.size, GFP_KERNEL | __GFP_ZERO);
	if (!info.priv)
		return -ENOMEM;

	buf = dma_buf_export(&info);
	if (IS_ERR(buf)) {
		free_pages_exact(info.priv, info.size);
		return PTR_ERR(buf);
	}
	fd = dma_buf_fd(buf, O_CLOEXEC);
	if (fd < 0)
		dma_buf_put(buf);
	return fd;
}

const struct file_operations emu_iomem_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = emu_iomem_ioctl,
};

/* MODULE_IMPORT_NS() takes a bare word before Linux 6.13, and a string since. */
MODULE_INFO(import_ns, "DMA_BUF");
