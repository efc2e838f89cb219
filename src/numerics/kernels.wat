;; The kernels of kernels.ts, on two numbers at a time. A vector is its address, and $size is its length in bytes.
;; The memory starts with a table that ends at $end. Each entry of 16 bytes holds a vector and, 8 bytes on, a number.
;; Four entries are taken in each pass over v.
(module
  (import "block" "memory" (memory 1))

  (func $storeSum (param $address i32) (param $pair v128)
    (f64.store (local.get $address)
      (f64.add (f64x2.extract_lane 0 (local.get $pair)) (f64x2.extract_lane 1 (local.get $pair)))))

  ;; v ← factor·v
  (func (export "scale") (param $v i32) (param $size i32) (param $factor f64)
    (local $end i32) (local $pair v128)
    (local.set $end (i32.add (local.get $v) (local.get $size)))
    (local.set $pair (f64x2.splat (local.get $factor)))
    (loop $pairs
      (v128.store (local.get $v) (f64x2.mul (local.get $pair) (v128.load (local.get $v))))
      (br_if $pairs (i32.lt_u (local.tee $v (i32.add (local.get $v) (i32.const 16))) (local.get $end)))))

  ;; For each entry, number ← vector·v.
  (func (export "dots") (param $v i32) (param $size i32) (param $end i32)
    (local $entry i32) (local $i i32) (local $a i32) (local $b i32) (local $c i32) (local $d i32)
    (local $pair v128) (local $sa v128) (local $sb v128) (local $sc v128) (local $sd v128)
    (loop $fours
      (local.set $a (i32.load offset=0 (local.get $entry)))
      (local.set $b (i32.load offset=16 (local.get $entry)))
      (local.set $c (i32.load offset=32 (local.get $entry)))
      (local.set $d (i32.load offset=48 (local.get $entry)))
      (local.set $sa (local.tee $sb (local.tee $sc (local.tee $sd (v128.const f64x2 0 0)))))
      (local.set $i (i32.const 0))
      (loop $pairs
        (local.set $pair (v128.load (i32.add (local.get $v) (local.get $i))))
        (local.set $sa
          (f64x2.add (local.get $sa) (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $a) (local.get $i))))))
        (local.set $sb
          (f64x2.add (local.get $sb) (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $b) (local.get $i))))))
        (local.set $sc
          (f64x2.add (local.get $sc) (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $c) (local.get $i))))))
        (local.set $sd
          (f64x2.add (local.get $sd) (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $d) (local.get $i))))))
        (br_if $pairs (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $size))))
      (call $storeSum (i32.add (local.get $entry) (i32.const 8)) (local.get $sa))
      (call $storeSum (i32.add (local.get $entry) (i32.const 24)) (local.get $sb))
      (call $storeSum (i32.add (local.get $entry) (i32.const 40)) (local.get $sc))
      (call $storeSum (i32.add (local.get $entry) (i32.const 56)) (local.get $sd))
      (br_if $fours (i32.lt_u (local.tee $entry (i32.add (local.get $entry) (i32.const 64))) (local.get $end)))))

  ;; v ← v + Σ number·vector
  (func (export "accumulate") (param $v i32) (param $size i32) (param $end i32)
    (local $entry i32) (local $i i32) (local $a i32) (local $b i32) (local $c i32) (local $d i32)
    (local $wa v128) (local $wb v128) (local $wc v128) (local $wd v128)
    (loop $fours
      (local.set $a (i32.load offset=0 (local.get $entry)))
      (local.set $b (i32.load offset=16 (local.get $entry)))
      (local.set $c (i32.load offset=32 (local.get $entry)))
      (local.set $d (i32.load offset=48 (local.get $entry)))
      (local.set $wa (v128.load64_splat offset=8 (local.get $entry)))
      (local.set $wb (v128.load64_splat offset=24 (local.get $entry)))
      (local.set $wc (v128.load64_splat offset=40 (local.get $entry)))
      (local.set $wd (v128.load64_splat offset=56 (local.get $entry)))
      (local.set $i (i32.const 0))
      (loop $pairs
        (v128.store (i32.add (local.get $v) (local.get $i))
          (f64x2.add (v128.load (i32.add (local.get $v) (local.get $i)))
            (f64x2.add
              (f64x2.add
                (f64x2.mul (local.get $wa) (v128.load (i32.add (local.get $a) (local.get $i))))
                (f64x2.mul (local.get $wb) (v128.load (i32.add (local.get $b) (local.get $i)))))
              (f64x2.add
                (f64x2.mul (local.get $wc) (v128.load (i32.add (local.get $c) (local.get $i))))
                (f64x2.mul (local.get $wd) (v128.load (i32.add (local.get $d) (local.get $i))))))))
        (br_if $pairs (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $size))))
      (br_if $fours (i32.lt_u (local.tee $entry (i32.add (local.get $entry) (i32.const 64))) (local.get $end))))))
