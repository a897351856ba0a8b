package allowance

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// stderrEnv tells a supervised process the descriptor of its user's standard error.
const stderrEnv = "GDENSE_SUPERVISED_STDERR"

// outOfMemory matches the runtime's dumps for refused memory. Go 1.26's collector
// does not check that its queue of spans could grow, and faults on the nil instead.
var outOfMemory = regexp.MustCompile(`out of memory|cannot allocate memory|failed to reserve|` +
	`failed to create new OS thread|pthread_create failed|(?s:^SIGSEGV.*runtime\.\(\*spanQueue\))`)

// Supervise returns at once unless the process has a limit on its address space.
// There any allocation can end in the runtime's crash dump, so it runs the program
// again as a child and ends as that does. If the child ran out of memory, it calls
// exceeded in place of printing the dump.
func Supervise(exceeded func(Allowance)) {
	if fd, err := strconv.Atoi(os.Getenv(stderrEnv)); err == nil {
		// The runtime writes to descriptor 2, which the supervisor reads.
		syscall.CloseOnExec(fd)
		os.Stderr = os.NewFile(uintptr(fd), "/dev/stderr")
		_ = os.Unsetenv(stderrEnv) // the name is valid
		restoreStackLimit()
		return
	}
	limit := processLimit()
	if limit == Unlimited {
		return
	}
	self, err := os.Executable()
	if err != nil {
		return
	}
	if _, restarted := os.LookupEnv(stackEnv); !restarted {
		restartLean(self)
	}
	defer restoreStackLimit()
	var dump bytes.Buffer
	state, err := runChild(self, &dump)
	if err != nil {
		return // unsupervised is better than not at all
	}
	if state.ExitCode() != 0 && outOfMemory.Match(dump.Bytes()) {
		exceeded(limit)
	}
	_, _ = os.Stderr.Write(dump.Bytes()) // there is nowhere to report a failure
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		signal.Reset(status.Signal())
		if syscall.Kill(os.Getpid(), status.Signal()) == nil {
			time.Sleep(time.Second) // another thread may take the signal
		}
		os.Exit(128 + int(status.Signal()))
	}
	os.Exit(state.ExitCode())
}

// stackEnv holds the user's limit on the stack while a lower one is set.
const stackEnv = "GDENSE_SUPERVISED_STACK"

// restartLean starts the program again with less address space for each thread, and
// returns only if that failed. Where the C library starts the threads, it reserves
// for each a heap of 64 MB and a stack as large as the limit, usually 8 MB, which Go
// hardly uses. It reads both settings only when a program starts.
func restartLean(self string) {
	const threadStack = 1 << 20 // ample, since goroutines run on stacks of their own
	if _, told := os.LookupEnv("MALLOC_ARENA_MAX"); !told {
		_ = os.Setenv("MALLOC_ARENA_MAX", "1") // the name is valid
	}
	var stack syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_STACK, &stack) != nil {
		return
	}
	_ = os.Setenv(stackEnv, strconv.FormatUint(stack.Cur, 10))
	stack.Cur = min(stack.Cur, threadStack)
	_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &stack) // without it, the threads only take more
	_ = syscall.Exec(self, os.Args, os.Environ())
}

// restoreStackLimit undoes restartLean for the programs that this one starts, such
// as Graphviz, which may need a deep stack.
func restoreStackLimit() {
	var stack syscall.Rlimit
	limit, err := strconv.ParseUint(os.Getenv(stackEnv), 10, 64)
	if err == nil && syscall.Getrlimit(syscall.RLIMIT_STACK, &stack) == nil {
		stack.Cur = limit
		_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &stack) // it was the limit before
	}
	_ = os.Unsetenv(stackEnv)
}

// runChild runs the program again, passes signals on to it, and collects in dump
// what its runtime prints.
func runChild(self string, dump *bytes.Buffer) (*os.ProcessState, error) {
	// A duplicate is inherited under its own number, beside any that the user passed.
	stderr, err := syscall.Dup(2)
	if err != nil {
		return nil, err
	}
	// The child dies with the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	child := &exec.Cmd{
		Path: self, Args: os.Args, Env: append(os.Environ(), stderrEnv+"="+strconv.Itoa(stderr)),
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: dump, SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}
	if err := child.Start(); err != nil {
		return nil, err
	}
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		for s := range signals {
			_ = child.Process.Signal(s) // it may have ended
		}
	}()
	_ = child.Wait() // its state says how it ended
	return child.ProcessState, nil
}
