package webhooktest_test

import (
	"context"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/middleware/webhooktest"
)

// ownerless is the usual home-made store, which ignores who holds a claim.
type ownerless struct{ middleware.ReplayStore }

func (s ownerless) Claim(ctx context.Context, key, _ string, lease time.Duration) (claimed, finished bool, err error) {
	return s.ReplayStore.Claim(ctx, key, "anyone", lease)
}

func TestConformanceTestRejectsABrokenStore(t *testing.T) {
	if os.Getenv("WEBHOOKTEST_BROKEN_STORE") != "" {
		webhooktest.TestReplayStore(t, func(*testing.T) middleware.ReplayStore { return ownerless{middleware.NewMemoryStore()} })
		return
	}
	// The failure is wanted, so it runs in another process.
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "WEBHOOKTEST_BROKEN_STORE=1")
	out, err := child.CombinedOutput()
	assert.Error(t, err)
	assert.Contains(t, string(out), "a_claim_shuts_other_owners_out")
	assert.Contains(t, string(out), "16 owners claimed one key")
}
