;; The kernels of kernels.ts, on two numbers at a time. A vector is its address, and $size is its length in bytes.
(module
  (import "block" "memory" (memory 1))

  ;; Writes the two halves of each of a·v, b·v, c·v and d·v to the first 64 bytes.
  (func (export "fourDots")
    (param $size i32) (param $v i32) (param $a i32) (param $b i32) (param $c i32) (param $d i32)
    (local $i i32) (local $entry v128) (local $sa v128) (local $sb v128) (local $sc v128) (local $sd v128)
    (loop $next
      (local.set $entry (v128.load (i32.add (local.get $v) (local.get $i))))
      (local.set $sa
        (f64x2.add (local.get $sa) (f64x2.mul (local.get $entry) (v128.load (i32.add (local.get $a) (local.get $i))))))
      (local.set $sb
        (f64x2.add (local.get $sb) (f64x2.mul (local.get $entry) (v128.load (i32.add (local.get $b) (local.get $i))))))
      (local.set $sc
        (f64x2.add (local.get $sc) (f64x2.mul (local.get $entry) (v128.load (i32.add (local.get $c) (local.get $i))))))
      (local.set $sd
        (f64x2.add (local.get $sd) (f64x2.mul (local.get $entry) (v128.load (i32.add (local.get $d) (local.get $i))))))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $size))))
    (v128.store (i32.const 0) (local.get $sa))
    (v128.store (i32.const 16) (local.get $sb))
    (v128.store (i32.const 32) (local.get $sc))
    (v128.store (i32.const 48) (local.get $sd)))

  ;; v ← v + (wa·a + wb·b) + (wc·c + wd·d)
  (func (export "addFour")
    (param $size i32) (param $v i32) (param $a i32) (param $b i32) (param $c i32) (param $d i32)
    (param $wa f64) (param $wb f64) (param $wc f64) (param $wd f64)
    (local $i i32) (local $pa v128) (local $pb v128) (local $pc v128) (local $pd v128)
    (local.set $pa (f64x2.splat (local.get $wa)))
    (local.set $pb (f64x2.splat (local.get $wb)))
    (local.set $pc (f64x2.splat (local.get $wc)))
    (local.set $pd (f64x2.splat (local.get $wd)))
    (loop $next
      (v128.store (i32.add (local.get $v) (local.get $i))
        (f64x2.add (v128.load (i32.add (local.get $v) (local.get $i)))
          (f64x2.add
            (f64x2.add
              (f64x2.mul (local.get $pa) (v128.load (i32.add (local.get $a) (local.get $i))))
              (f64x2.mul (local.get $pb) (v128.load (i32.add (local.get $b) (local.get $i)))))
            (f64x2.add
              (f64x2.mul (local.get $pc) (v128.load (i32.add (local.get $c) (local.get $i))))
              (f64x2.mul (local.get $pd) (v128.load (i32.add (local.get $d) (local.get $i))))))))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $size))))))
