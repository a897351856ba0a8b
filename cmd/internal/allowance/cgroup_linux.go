package allowance

import (
	"io/fs"
	"path"
	"strconv"
	"strings"
)

// throttleLimit returns the least memory.high of the process's cgroup and those above
// it, in a file system that starts at the root directory. Beyond that limit Linux does
// not kill a process, but slows it to a crawl. Package memlimit reads only memory.max.
func throttleLimit(root fs.FS) Allowance {
	const mountPoint = "sys/fs/cgroup" // where systemd and the container runtimes put version 2
	least := Unlimited
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it, there is no cgroup
	for line := range strings.Lines(string(groups)) {
		group, isVersion2 := strings.CutPrefix(strings.TrimSpace(line), "0::")
		if !isVersion2 {
			continue
		}
		// A container may see its own cgroup as the mount point, under the host's name for
		// it. The walk ends there too.
		for dir := path.Join(mountPoint, group); strings.HasPrefix(dir, mountPoint); dir = path.Dir(dir) {
			text, _ := fs.ReadFile(root, path.Join(dir, "memory.high")) // no file, like "max", is no limit
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				least = Least(least, Allowance{limit, byContainer})
			}
		}
	}
	return least
}

const byContainer = "the container allows"
