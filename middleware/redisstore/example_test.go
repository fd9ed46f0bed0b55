package redisstore_test

import (
	"github.com/redis/go-redis/v9"

	"github.com/sealhook/sealhook/middleware/redisstore"
)

func ExampleNew() {
	client := redis.NewClient(&redis.Options{Addr: "localhost:6379", ContextTimeoutEnabled: true})
	defer client.Close()
	store := redisstore.New(client, redisstore.WithKeyPrefix("billing:"))
	_ = store // give it to middleware.WithReplayStore
}
